// What every generated class inherits: running the model, and the world that it runs in.
#pragma once

#include <asmc/any.h>
#include <asmc/clock.h>
#include <asmc/failure.h>
#include <asmc/natives.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc {

namespace rt {
struct ModelFactory;
}  // namespace rt

using rt::Clock;
using rt::Failure;
using rt::FailureKind;
using rt::Policy;

struct [[nodiscard]] Status {
  /// No agent can move any more.
  bool ended = false;
  /// The step that failed has changed nothing.
  std::optional<Failure> failure;

  /// Whether all the steps that were asked for were made.
  explicit operator bool() const { return !ended && !failure; }
  /// What went wrong, as the command line shows it; empty if nothing did.
  std::string message() const { return failure ? rt::describe(*failure) : ""; }
};

/// Gets each line that the model prints, without its line end, once the step has been made.
using OutputSink = std::function<void(std::string_view line)>;
/// Gives a number below `count`, which is at least 2.
using ChoiceSource = std::function<std::uint64_t(std::uint64_t count)>;
/// Gives the positions of those of the active agents that move in this step: at least one.
using Scheduler = std::function<std::vector<std::size_t>(const std::vector<Any>& active)>;
/// Serves one request, and gives its outputs. Each `fetch` makes a copy, with its own captures.
using HostModule =
    std::function<std::vector<Any>(std::string_view entry, const std::vector<Any>& arguments)>;

/// The initial state is made by the first step or the first read, so seed and inputs that are set
/// before then apply to it. A copy goes on exactly as the original would, and independently of it.
/// One instance is used by one thread at a time, also for reading.
class Instance {
 public:
  Instance(const Instance& other);
  Instance(Instance&& other) noexcept;
  Instance& operator=(const Instance& other);
  Instance& operator=(Instance&& other) noexcept;
  ~Instance();

  Status step() { return run(1); }
  /// Makes so many steps with the same inputs, much faster than one at a time.
  Status run(std::uint64_t count);
  /// How many steps have been made.
  std::uint64_t steps() const;

  /// The seed is 0 at first.
  void seed(std::uint64_t seed);
  Clock& clock();
  /// An empty function brings back the default: output is dropped, and the seed makes the choices.
  void use_output(OutputSink sink);
  void use_choices(ChoiceSource source);
  void use_policy(Policy policy);
  void use_policy(Scheduler scheduler);
  /// Makes a `fetch from` whose computed source is `source` give an instance of this module.
  void add_module(std::string source, HostModule module);

  /// A value as the model would print it.
  std::string format(const Any& value) const;

 protected:
  explicit Instance(const rt::ModelFactory& model);

  void bind_natives(rt::NativeDispatch dispatch);

  using Values = std::initializer_list<rt::Value>;

  template <class T>
  rt::Value to_model(const T& value) const {
    if constexpr (kIsScalar<T>) {
      return scalar_to_model(value);
    } else {
      return any_to_model(value);
    }
  }
  template <class T>
  static T from_model(const rt::Value& value) {
    if constexpr (kIsScalar<T>) {
      return Any::from_scalar(value).as<T>();
    } else {
      return Any::from_value(value).as<T>();
    }
  }

  /// These three throw `Error` if the model fails, or an argument is outside its domain.
  rt::Value read_location(std::uint32_t function, Values arguments) const;
  rt::Value evaluate_entry(rt::Entry entry, std::initializer_list<std::uint32_t> types,
                           Values arguments) const;
  void write_input(std::uint32_t function, Values arguments, const rt::Value& value);
  /// Runs a rule that makes an instance of a module, as the next element of a family.
  Element fetch_module(rt::Entry rule, std::uint32_t family);

 private:
  friend class ModuleInstance;
  class Run;

  rt::Value scalar_to_model(const Any& value) const;
  rt::Value any_to_model(const Any& value) const;

  std::unique_ptr<Run> run_;
};

}  // namespace asmc
