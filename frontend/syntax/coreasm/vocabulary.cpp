#include "frontend/syntax/coreasm/vocabulary.h"

#include <string>

#include "frontend/diagnostics/syntax.h"

namespace asmc::syntax::coreasm {
namespace {

using enum Plugin;

constexpr std::string_view kKernelWords =
    "CoreASM use init rule nosignature ruleelement skip import do undef true false self";

struct PluginWords {
  Plugin plugin;
  std::string_view words;
};

// Where several plugins reserve a word, the first is the one to suggest.
constexpr PluginWords kPluginWords[] = {
    {BlockRule, "par endpar"},
    {ConditionalRule, "if then else endif"},
    {ChooseRule, "choose pick in with ifnone endchoose"},
    {ForallRule, "forall in with ifnone endforall"},
    {ForeachRule, "foreach in with ifnone endforeach"},
    {LetRule, "let in"},
    {CaseRule, "case of endcase"},
    {ExtendRule, "extend with"},
    {TurboASM, "seq next endseq seqblock endseqblock iterate while local in return"},
    {Step, "step then stepwise"},
    {Number, "div step"},
    {PredicateLogic, "and or xor implies not forall holds exists in with memberof notmemberof"},
    {Collection, "add to remove from"},
    {Set, "union intersect diff subset is in with"},
    {Bag, "union intersect diff subset is in with"},
    {List, "shift left right into in with"},
    {Signature,
     "enum universe function controlled static monitored derived initially initialized by"},
    {IO, "print to into"},
    {Abstraction, "abstract"},
    {Options, "option"},
    {KernelExtensions, "call"},
    {Stack, "push pop into from"},
    {Queue, "enqueue dequeue into from"},
    {Math, "randomvalue"},
    {Modularity, "CoreModule include"},
    {DebugInfo, "debuginfo"},
    {SchedulingPolicies, "suspend resume terminate shutdown"},
    {Activation, "activate deactivate"},
    {Property, "property check G F X U V"},
    {Tree, "make tree child at add remove to from into"},
};

bool lists(std::string_view words, std::string_view word) {
  for (size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

// What to use instead of a plugin that is a window or a bridge to Java.
const char* replacement_for(std::string_view name) {
  if (name.ends_with("Plugin")) name.remove_suffix(std::string_view("Plugin").size());
  if (name == "Plotter") return "write a trace with --trace, and plot that";
  if (name == "Observer") return "write a trace with --trace instead";
  if (name == "Jasmine") return "declare 'native' functions and rules, and write them in C++";
  return nullptr;
}

}  // namespace

bool is_reserved(std::string_view word, PluginSet loaded) {
  for (const PluginWords& row : kPluginWords) {
    if (loaded.has(row.plugin) && lists(row.words, word)) return true;
  }
  return lists(kKernelWords, word);
}

std::optional<Plugin> missing_plugin(std::string_view word, PluginSet loaded) {
  if (is_reserved(word, loaded)) return std::nullopt;
  for (const PluginWords& row : kPluginWords) {
    if (lists(row.words, word)) return row.plugin;
  }
  return std::nullopt;
}

PluginSet read_use_clauses(const Tokens& tokens, Diagnostics& diagnostics) {
  PluginSet loaded;
  for (Cursor at(tokens, 0); !at.at_end(); at = at.next()) {
    if (!at.previous().is("use") || !at.is(TokenKind::Name)) continue;
    if (at.previous().previous().is_any({"entry", "accept", "to"})) continue;  // an entry's name
    if (const auto plugins = plugins_loaded_by(at->text)) {
      loaded |= *plugins;
    } else if (const char* replacement = replacement_for(at->text)) {
      diagnostics.report(at->span, diag::syntax::kJavaPlugin, at->text, replacement);
    } else {
      diagnostics.report(at->span, diag::syntax::kUnknownPlugin, at->text)
          .suggest(at->text, plugin_names());
    }
  }
  return loaded;
}

}  // namespace asmc::syntax::coreasm
