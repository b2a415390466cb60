#include "sema/clashes.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {
namespace {

class ClashFinder {
 public:
  ClashFinder(const Model& model, const Sources& sources, Diagnostics& diagnostics,
              const DiagnosticKindOf<1>& kind)
      : model_(model), sources_(sources), diagnostics_(diagnostics), kind_(kind) {}

  void visit(const Node& node, bool is_in_block = false) {
    if (node.kind == NodeKind::Local) return;
    const bool is_block = node.kind == NodeKind::Par;
    if (is_block && !is_in_block) check_block(node);
    for (const Node& child : llvm::drop_begin(node.children, node.kind == NodeKind::Try ? 1 : 0)) {
      visit(child, is_block);
    }
  }

 private:
  /// A text that is the same for two terms only if their values are, in any one state.
  std::optional<std::string> spelling_of(const Node& term) const {
    if (term.kind == NodeKind::Variable) {
      const auto variable = term.get<VariableId>();
      if (model_.variables[variable].binding == Binding::Name) return std::nullopt;
      return absl::StrCat("$", variable.index);
    }
    if (!term.span.valid()) return std::nullopt;
    if (term.kind == NodeKind::Literal) return std::string(sources_.text(term.span));
    if (term.kind != NodeKind::Read) return std::nullopt;
    std::string text = absl::StrCat("#", term.get<FunctionId>().index, "(");
    for (const Node& argument : term.children) {
      const std::optional<std::string> part = spelling_of(argument);
      if (!part) return std::nullopt;
      absl::StrAppend(&text, *part, ",");
    }
    return text + ")";
  }

  void check_block(const Node& block) {
    std::map<std::string, const Node*> updates;
    std::set<RoutineId> called;
    for (std::vector<const Node*> open{&block}; !open.empty();) {
      const Node& rule = *open.back();
      open.pop_back();
      if (rule.kind == NodeKind::Par) {
        for (const Node& child : llvm::reverse(rule.children)) open.push_back(&child);
      } else if (rule.kind == NodeKind::Call && rule.children.empty()) {
        const auto callee = rule.get<RoutineId>();
        if (called.insert(callee).second) open.push_back(&model_.routines[callee].body);
      } else if (rule.kind == NodeKind::Update) {
        check_update(rule, updates);
      }
    }
  }

  void check_update(const Node& update, std::map<std::string, const Node*>& earlier) {
    const bool is_weak = std::holds_alternative<Constant>(update.payload);
    if (is_weak || update.children[1].kind != NodeKind::Literal) return;
    const Node& place = update.children[0];
    const std::optional<std::string> location = spelling_of(place);
    if (!location) return;
    const Node& first = *earlier.try_emplace(*location, &update).first->second;
    if (first.children[1].get<Constant>() == update.children[1].get<Constant>()) return;
    diagnostics_.report(update.span, kind_, sources_.text(place.span))
        .note(first.span, "the other update is here");
  }

  const Model& model_;
  const Sources& sources_;
  Diagnostics& diagnostics_;
  const DiagnosticKindOf<1>& kind_;
};

}  // namespace

void warn_of_clashes(const Model& model, const Sources& sources, Diagnostics& diagnostics,
                     const DiagnosticKindOf<1>& kind) {
  ClashFinder finder(model, sources, diagnostics, kind);
  for (const Routine& routine : model.routines) finder.visit(routine.body);
}

}  // namespace asmc::sema
