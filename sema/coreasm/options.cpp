// Reads `option` declarations into the settings. Unknown options are ignored, as the language says.
#include <initializer_list>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/declarations.h"

namespace asmc::sema::coreasm {
namespace {

template <class Setting>
using Choices = std::initializer_list<std::pair<const char*, Setting>>;

std::string value_text(const Context& context, const ast::OptionDecl& option) {
  if (option.value == nullptr) return "";
  if (const auto* string = ast::dyn_cast<ast::StringLiteral>(option.value)) return string->value;
  return std::string(context.sources.text(option.value->span));
}

template <class Setting>
void select(Context& context, const ast::OptionDecl& option, Setting& setting,
            Choices<Setting> choices) {
  const std::string value = absl::AsciiStrToLower(value_text(context, option));
  std::vector<std::string> words;
  for (const auto& [word, meaning] : choices) {
    if (value == word) {
      setting = meaning;
      return;
    }
    words.emplace_back(word);
  }
  context.diagnostics
      .report(option.span, diag::coreasm::kBadOptionValue, option.name.text,
              "one of " + absl::StrJoin(words, ", "))
      .suggest(value, words);
}

void select_strictness(Context& context, const ast::OptionDecl& option, Strictness& setting) {
  select(context, option, setting,
         {{"strict", Strictness::Strict},
          {"on", Strictness::Strict},
          {"warning", Strictness::Warning},
          {"off", Strictness::Off}});
}

void apply_option(Context& context, const ast::OptionDecl& option) {
  Settings& settings = context.settings;
  const std::string name = absl::AsciiStrToLower(option.name.text);
  if (name == "signature.typechecking") {
    select_strictness(context, option, settings.type_checking);
  } else if (name == "signature.noundefinedid") {
    select_strictness(context, option, settings.undefined_names);
  } else if (name == "schedulingpolicies.policy") {
    if (!context.scope.names->plugins.has(Plugin::SchedulingPolicies)) {
      context.diagnostics.report(option.span, diag::coreasm::kBadOptionValue, option.name.text,
                                 "effect only with 'use SchedulingPolicies'");
      return;
    }
    select(context, option, settings.policy,
           {{"default", Policy::Default},
            {"allfirst", Policy::AllFirst},
            {"onebyone", Policy::OneByOne},
            {"onebyoneunfair", Policy::OneByOneUnfair}});
  } else if (name == "debuginfo.activechannels") {
    const std::vector<std::string> channels =
        absl::StrSplit(value_text(context, option), absl::ByAnyChar(", \t"), absl::SkipEmpty());
    settings.debug_channels = {channels.begin(), channels.end()};
  } else if (absl::EndsWith(name, "tree_traversal")) {
    select(context, option, settings.trees_breadth_first,
           {{"depth-first", false}, {"breadth-first", true}});
  } else if (absl::EndsWith(name, "tree_output_string")) {
    select(context, option, settings.trees_long_output, {{"short", false}, {"long", true}});
  } else if (absl::EndsWith(name, "list_for_trees")) {
    select(context, option, settings.trees_long_input, {{"short", false}, {"long", true}});
  }
}

}  // namespace

void apply_options(Context& context) {
  for (const auto* option : declarations_of<ast::OptionDecl>(*context.scope.names)) {
    apply_option(context, *option);
  }
}

}  // namespace asmc::sema::coreasm
