// All that a host program has given to an instance, in the form that an engine asks for it.
#pragma once

#include <asmc/engine.h>
#include <asmc/instance.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace asmc::rt {

/// The instances of the modules that the host implements.
class HostModules {
 public:
  /// Sema declares three natives for them, whose names no model can spell.
  static bool owns(const NativeInfo& native) { return native.name[0] == '#'; }

  void add(std::string source, HostModule module);
  Any call(std::string_view native, const std::vector<Any>& arguments);

 private:
  struct Fetched {
    HostModule serve;
    std::vector<Any> answer;
  };

  std::map<Any, HostModule> by_source_;
  std::map<Any, Fetched> by_instance_;
};

/// It holds no `Value`, so a copy shares nothing with the original.
struct Setup {
  using Location = std::pair<std::uint32_t, std::vector<Any>>;

  std::map<Location, Any> inputs;
  /// As they were in the initial state.
  std::map<Location, Any> first_inputs;
  OutputSink output;
  asmc::ChoiceSource choices;
  asmc::Scheduler scheduler;
  std::optional<Policy> policy;
  NativeDispatch natives;
  HostModules modules;
};

class World final : public Host, public ChoiceSource, public SchedulingPolicy {
 public:
  World(Engine& engine, Setup setup);

  Setup& setup() { return setup_; }
  /// Tells the engine of a change in who makes choices or picks agents.
  void connect_choices();
  void connect_policy();

  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void print(std::string_view line) override;
  std::uint64_t choose(std::uint64_t count, Site site) override;
  void pick(Items active, std::vector<std::size_t>& chosen) override;

 private:
  Engine& engine_;
  Setup setup_;
};

}  // namespace asmc::rt
