// CoreASM's plugins. Which of them are loaded decides which words are reserved and which
// library functions exist.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc {

enum class Plugin : uint8_t {
  Abstraction,
  Activation,
  Bag,
  BlockRule,
  CaseRule,
  ChooseRule,
  Collection,
  ConditionalRule,
  DebugInfo,
  ExtendRule,
  ForallRule,
  ForeachRule,
  IO,
  KernelExtensions,
  LetRule,
  List,
  Map,
  Math,
  Modularity,
  Number,
  Options,
  PredicateLogic,
  Property,
  Queue,
  SchedulingPolicies,
  Set,
  Signature,
  Stack,
  Step,
  String,
  TabBlocks,
  Time,
  Tree,
  TurboASM,
};

class PluginSet {
 public:
  constexpr PluginSet() = default;
  constexpr PluginSet(std::initializer_list<Plugin> plugins) {
    for (const Plugin plugin : plugins) bits_ |= uint64_t{1} << static_cast<unsigned>(plugin);
  }

  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool has(Plugin plugin) const { return has_any_of({plugin}); }
  constexpr bool has_any_of(PluginSet other) const { return (bits_ & other.bits_) != 0; }
  constexpr PluginSet& operator|=(PluginSet other) {
    bits_ |= other.bits_;
    return *this;
  }
  friend constexpr PluginSet operator|(PluginSet left, PluginSet right) { return left |= right; }
  friend constexpr bool operator==(PluginSet, PluginSet) = default;

 private:
  uint64_t bits_ = 0;
};

// The name to write after `use`.
std::string_view plugin_name(Plugin plugin);

// What `use NAME` loads, dependencies included; nothing if there is no such plugin.
std::optional<PluginSet> plugins_loaded_by(std::string_view name);

// Every name that may follow `use`.
std::vector<std::string> plugin_names();

}  // namespace asmc
