// Names module instances for a person: `Buffer#2` is the second that was made of `Buffer`.
#pragma once

#include <asmc/machine.h>

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt::services {

/// It holds no values, so it may outlive its machine.
class InstanceNames {
 public:
  /// Follows the machine's state, at a cost that goes by the agents that have come or gone.
  void catch_up(const Machine& machine);

  /// The text, with each instance named where it stood as an element. Strings stay as they are.
  std::string in(std::string_view text) const;
  /// For a text that a person has typed: with each such name spelt as inputs spell the element.
  std::string out_of(std::string_view text) const;

 private:
  struct Agent {
    /// As `print` spells it.
    std::string element;
    /// Empty if it is no instance.
    std::string module;
  };

  void forget_last();

  /// By their indexes in their family.
  std::vector<Agent> agents_;
  std::map<std::string, std::uint32_t> counts_;
  std::map<std::string, std::string, std::less<>> names_;
};

}  // namespace asmc::rt::services
