#include "frontend/plugins.h"

#include <algorithm>
#include <iterator>

namespace asmc {
namespace {

using enum Plugin;

struct PluginInfo {
  Plugin plugin;
  std::string_view name;
  PluginSet needs;
};

constexpr PluginInfo kPlugins[] = {
    {Abstraction, "Abstraction", {IO}},
    {Activation, "Activation"},
    {Bag, "Bag", {Collection, Number}},
    {BlockRule, "BlockRule"},
    {CaseRule, "CaseRule"},
    {ChooseRule, "ChooseRule"},
    {Collection, "Collection", {Number}},
    {ConditionalRule, "ConditionalRule"},
    {DebugInfo, "DebugInfo", {String}},
    {ExtendRule, "ExtendRule"},
    {ForallRule, "ForallRule"},
    {ForeachRule, "ForeachRule"},
    {IO, "IO", {String}},
    {KernelExtensions, "KernelExtensions"},
    {LetRule, "LetRule"},
    {List, "List", {Collection, Number}},
    {Map, "Map", {Collection, List}},
    {Math, "Math", {Number, Set}},
    {Modularity, "Modularity", {String}},
    {Number, "Number"},
    {Options, "Options"},
    {PredicateLogic, "PredicateLogic"},
    {Property, "Property"},
    {Queue, "Queue", {List}},
    {SchedulingPolicies, "SchedulingPolicies"},
    {Set, "Set", {Collection, Number}},
    {Signature, "Signature"},
    {Stack, "Stack", {List}},
    {Step, "Step"},
    {String, "String", {Number}},
    {TabBlocks, "TabBlocks", {BlockRule}},
    {Time, "Time", {Number}},
    {Tree, "Tree", {List}},
    {TurboASM, "TurboASM"},
};

struct Package {
  std::string_view name;
  PluginSet plugins;
};

constexpr PluginSet kBasicAsm = {BlockRule, ConditionalRule, ChooseRule,    ForallRule,
                                 LetRule,   Number,          PredicateLogic};

constexpr Package kPackages[] = {
    {"Kernel", {}},
    {"BasicASM", kBasicAsm},
    {"Standard",
     kBasicAsm | PluginSet{Abstraction, CaseRule, Collection, ExtendRule, IO, KernelExtensions,
                           List, Map, Options, Set, Signature, String, TurboASM}},
};

PluginSet with_dependencies(PluginSet plugins) {
  for (PluginSet before; before != plugins;) {
    before = plugins;
    for (const PluginInfo& info : kPlugins) {
      if (plugins.has(info.plugin)) plugins |= info.needs;
    }
  }
  return plugins;
}

}  // namespace

std::string_view plugin_name(Plugin plugin) {
  return std::find_if(std::begin(kPlugins), std::end(kPlugins),
                      [&](const PluginInfo& info) { return info.plugin == plugin; })
      ->name;
}

std::optional<PluginSet> plugins_loaded_by(std::string_view name) {
  for (const std::string_view suffix : {"Plugin", "Plugins"}) {
    if (name.ends_with(suffix)) name.remove_suffix(suffix.size());
  }
  for (const Package& package : kPackages) {
    if (package.name == name) return with_dependencies(package.plugins);
  }
  for (const PluginInfo& info : kPlugins) {
    if (info.name == name) return with_dependencies({info.plugin});
  }
  return std::nullopt;
}

std::vector<std::string> plugin_names() {
  std::vector<std::string> names;
  for (const Package& package : kPackages) names.emplace_back(package.name);
  for (const PluginInfo& info : kPlugins) names.emplace_back(info.name);
  return names;
}

}  // namespace asmc
