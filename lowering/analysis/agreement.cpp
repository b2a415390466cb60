#include "lowering/analysis/agreement.h"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/build.h"

namespace asmc::loops {
namespace {

class Normalizer {
 public:
  Normalizer(llvm::ArrayRef<const Node*> path, const Program& program)
      : path_(path.begin(), path.end()), program_(program) {}

  /// Puts the values of the variables that Lets bind in their places. False if it cannot.
  bool unfold(Node& term) {
    if (fuel_-- <= 0) return false;
    if (term.kind == Kind::Let) {
      const Node& let = lets_.emplace_back(std::move(term));
      path_.push_back(&let);
      term = let.children[1];
      return unfold(term);
    }
    if (term.kind == Kind::Variable) {
      const Node* binder = binder_of(term.variable);
      if (!program_.is_fixed(term.variable)) return false;
      if (binder == nullptr || binder->kind != Kind::Let) return true;
      // A variable that stands for a choice or a call is kept, and may yet be an argument.
      Node value = binder->children[0];
      if (unfold(value)) term = std::move(value);
      return fuel_ > 0;
    }
    return is_pure(term) &&
           std::ranges::all_of(term.children, [&](Node& child) { return unfold(child); });
  }

  /// False if the term has a variable left that may differ from one update to the next.
  bool abstract(Node& term, llvm::ArrayRef<Node> arguments) const {
    const auto* argument =
        llvm::find_if(arguments, [&](const Node& each) { return same_term(each, term); });
    if (argument != arguments.end()) {
      term =
          Build{}.indexed(Kind::Pooled, static_cast<std::uint32_t>(argument - arguments.begin()));
      return true;
    }
    if (term.kind == Kind::Variable) return is_bound_once(term.variable);
    return std::ranges::all_of(term.children,
                               [&](Node& child) { return abstract(child, arguments); });
  }

 private:
  static bool is_pure(const Node& term) {
    if (term.kind == Kind::Operate) return !term.operation->has(sema::kImpure | sema::kUsesMachine);
    return term.kind == Kind::Constant || term.kind == Kind::Read || term.kind == Kind::OrElse ||
           term.kind == Kind::If || term.kind == Kind::ShortCircuit;
  }

  const Node* binder_of(VariableId variable) const {
    const auto binder = llvm::find_if(
        path_, [&](const Node* node) { return node->binds() && node->variable == variable; });
    return binder == path_.end() ? nullptr : *binder;
  }

  bool is_bound_once(VariableId variable) const {
    const Node* binder = binder_of(variable);
    const auto first_loop = llvm::find_if(path_, [](const Node* node) { return node->is_loop(); });
    return binder == nullptr || std::find(path_.begin(), first_loop, binder) != first_loop;
  }

  std::vector<const Node*> path_;
  const Program& program_;
  std::deque<Node> lets_;
  /// Nested Lets could unfold to an exponential size.
  int fuel_ = 400;
};

}  // namespace

std::optional<Node> value_by_location(llvm::ArrayRef<const Node*> path, const Program& program) {
  const Node& update = *path.back();
  constexpr std::size_t kLargestUpdate = 200;
  if (update.update != UpdateKind::Assign || !has_at_most(update, kLargestUpdate))
    return std::nullopt;
  Normalizer normalizer(path, program);
  std::vector<Node> parts = update.children;
  if (!std::ranges::all_of(parts, [&](Node& part) { return normalizer.unfold(part); }) ||
      !normalizer.abstract(parts[0], llvm::ArrayRef(parts).drop_front())) {
    return std::nullopt;
  }
  return std::move(parts[0]);
}

}  // namespace asmc::loops
