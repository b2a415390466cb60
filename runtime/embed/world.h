// All that a host program has given to an instance, in the form that an engine asks for it.
#pragma once

#include <asmc/engine.h>
#include <asmc/instance.h>

#include <functional>
#include <map>
#include <vector>

namespace asmc::rt {

/// The values that the host has set.
class GivenInputs {
 public:
  struct Location {
    std::uint32_t function;
    std::vector<Value> arguments;
  };

  void set(std::uint32_t function, Items arguments, const Value& value);
  std::optional<Value> find(std::uint32_t function, Items arguments) const;
  /// It shares no object with this, so another thread may have it.
  GivenInputs copy(Dialect dialect) const;

  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

 private:
  struct Key {
    Key(std::uint32_t of, Items at) : function(of), arguments(at) {}
    Key(const Location& location)  // NOLINT(google-explicit-constructor)
        : Key(location.function, items_of(location.arguments)) {}

    std::uint32_t function;
    Items arguments;
  };
  struct Order {
    using is_transparent = void;
    bool operator()(Key left, Key right) const;
  };

  std::map<Location, Value, Order> values_;
};

/// They hold no `Value`. Each wraps what it converts, so that a program which sets none links none
/// of that.
struct Callbacks {
  using Natives = std::function<Value(std::uint32_t native, Items arguments, Site site)>;

  OutputSink output;
  asmc::ChoiceSource choices;
  std::function<std::vector<std::size_t>(Items active)> scheduler;
  std::optional<Policy> policy;
  Natives natives;
  /// Empty, or a `HostModules`.
  Natives modules;
};

class World final : public Host, public ChoiceSource, public SchedulingPolicy {
 public:
  explicit World(Engine& engine) : engine_(engine) { engine.set_host(this); }

  /// Tells the engine of a change in who makes choices or picks agents.
  void connect_choices();
  void connect_policy();

  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void print(std::string_view line) override;
  std::uint64_t choose(std::uint64_t count, Site site) override;
  void pick(Items active, std::vector<std::size_t>& chosen) override;

  GivenInputs inputs;
  /// As they were in the initial state.
  GivenInputs first_inputs;
  Callbacks callbacks;

 private:
  Engine& engine_;
};

}  // namespace asmc::rt
