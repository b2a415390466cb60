// What the generated class of each module inherits: calling the entries of one of its instances.
#pragma once

#include <asmc/instance.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace asmc {

/// A call got no answer.
class CallError : public Error {
 public:
  CallError(const std::string& message, Status outcome)
      : Error(message), status(std::move(outcome)) {}

  /// Has the failure of a step, or says that no agent can do anything more. If neither, the call
  /// has used up its steps.
  Status status;
};

/// It refers to the model, which must outlive it and stay where it is.
class ModuleInstance {
 public:
  static constexpr std::uint64_t kDefaultStepLimit = 1'000'000;

  /// What the model holds for it.
  Element instance() const { return instance_; }
  /// Bounds the steps that one call may make.
  void limit_steps(std::uint64_t count) { step_limit_ = count; }

 protected:
  struct EntryInfo {
    const char* name;
    /// A rule that takes the instance and the arguments, and sends the request.
    rt::Entry send;
    std::initializer_list<std::uint32_t> parameters;
    std::size_t outputs;
  };

  ModuleInstance(Instance& model, Element instance) : model_(&model), instance_(instance) {}

  /// Makes steps until the answer is there.
  std::vector<Any> call_entry(const EntryInfo& entry, const std::vector<Any>& arguments) const;

 private:
  Instance* model_;
  Element instance_;
  std::uint64_t step_limit_ = kDefaultStepLimit;
};

}  // namespace asmc
