#include "sema/asmetal/misfits.h"

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/common.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/extents.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

const Operation* operation_of(const Node& term) {
  return term.kind == NodeKind::Operate ? term.get<const Operation*>() : nullptr;
}

/// The members of a domain: those that are listed, and those of a range.
struct Members {
  std::vector<Constant> listed;
  std::int64_t first = 1;
  std::int64_t last = 0;
  std::int64_t step = 1;

  bool contains(const Constant& value) const {
    const auto* number = std::get_if<std::int64_t>(&value);
    if (number == nullptr || *number < first || *number > last)
      return llvm::is_contained(listed, value);
    return (static_cast<std::uint64_t>(*number) - static_cast<std::uint64_t>(first)) %
               static_cast<std::uint64_t>(step) ==
           0;
  }
};

class MisfitFinder {
 public:
  explicit MisfitFinder(Context& context) : context_(context), model_(context.model) {}

  void check(const FunctionSymbol& function, const Routine& initial) {
    function_ = &function;
    argument_.reset();
    if (!fits(initial.body, function.codomain) || function.parameters.size() != 1) return;
    // What is computed from the argument is most likely to be outside at the ends of its range.
    const std::optional<Members>& arguments = members_of(function.parameters[0]);
    if (!arguments || arguments->first > arguments->last) return;
    for (const std::int64_t end : {arguments->first, arguments->last}) {
      argument_.emplace(initial.parameters[0], end);
      if (arguments->contains(end) && !fits(initial.body, function.codomain)) return;
    }
  }

 private:
  /// False if it has reported that the term does not.
  bool fits(const Node& term, const Domain* domain) {
    const auto all_fit = [&](llvm::ArrayRef<Node> terms, const Domain* expected) {
      return llvm::all_of(terms, [&](const Node& part) { return fits(part, expected); });
    };
    const llvm::ArrayRef<Node> parts = term.children;
    // Which branch is taken is not known, so only literals count there.
    if (term.kind == NodeKind::If || term.kind == NodeKind::Let) {
      return argument_ || all_fit(parts.drop_front(), domain);
    }
    const Operation* operation = operation_of(term);
    const DomainList& components = domain->components;
    if (components.size() == 1 &&
        (operation == &op::kMakeSet || operation == &op::kMakeList || operation == &op::kMakeBag)) {
      return all_fit(parts, components[0]);
    }
    if (domain->is(DomainKind::Map) && operation == &op::kMakeMap) {
      return all_fit(parts, context_.domains.structured(DomainKind::Product, components));
    }
    if (domain->is(DomainKind::Product) && parts.size() == components.size() &&
        (operation == &op::kMakeTuple || operation == &op::kMakeList)) {
      return llvm::all_of(llvm::zip(parts, components), [&](const auto& pair) {
        return fits(std::get<0>(pair), std::get<1>(pair));
      });
    }
    const std::optional<Constant> value = evaluate(term);
    if (!value || *value == Constant(Undef{})) return true;
    const std::optional<Members>& members = members_of(domain);
    if (!members || members->contains(*value)) return true;
    const auto* number = std::get_if<std::int64_t>(&*value);
    context_.diagnostics.report(
        term.span, asmc::diag::common::kInitialMisfit,
        number != nullptr ? absl::StrCat(*number) : one_line_text(context_.sources, term.span),
        function_->name, domain->name);
    return false;
  }

  /// Nothing if they are not all known.
  const std::optional<Members>& members_of(const Domain* domain) {
    const auto [known, is_new] = members_.try_emplace(domain);
    if (is_new) known->second = find_members(domain);
    return known->second;
  }

  std::optional<Members> find_members(const Domain* domain) {
    if (domain->is(DomainKind::Natural)) return Members{.first = 0, .last = INT64_MAX};
    if (!domain->is(DomainKind::Concrete) || !has_known_members(context_, domain))
      return std::nullopt;
    const Extent& extent = extent_of(context_, domain);
    Members members{{extent.named.begin(), extent.named.end()}};
    if (!extent.definition) return members;
    const Operation* operation = operation_of(*extent.definition);
    if (operation != &op::kMakeSet && operation != &op::kIntRange) return std::nullopt;
    std::vector<std::int64_t> bounds;
    for (const Node& part : extent.definition->children) {
      const std::optional<Constant> value = evaluate(part);
      if (!value) return std::nullopt;
      if (operation == &op::kMakeSet) {
        members.listed.push_back(*value);
      } else if (const auto* bound = std::get_if<std::int64_t>(&*value)) {
        bounds.push_back(*bound);
      }
    }
    if (operation == &op::kMakeSet) return members;
    if (bounds.size() != 3 || bounds[2] < 1) return std::nullopt;
    return Members{.first = bounds[0], .last = bounds[1], .step = bounds[2]};
  }

  std::optional<Constant> evaluate(const Node& term, int depth = 0) {
    constexpr int kDeepest = 12;
    if (term.kind == NodeKind::Literal) return term.get<Constant>();
    if (term.kind == NodeKind::Variable && argument_ &&
        argument_->first == term.get<VariableId>()) {
      return argument_->second;
    }
    if (depth == kDeepest) return std::nullopt;
    if (term.children.empty()) {
      std::optional<RoutineId> source;
      if (term.kind == NodeKind::Call) source = term.get<RoutineId>();
      if (term.kind == NodeKind::Read) source = model_.functions[term.get<FunctionId>()].initial;
      return source ? evaluate(model_.routines[*source].body, depth + 1) : std::nullopt;
    }
    if (term.kind != NodeKind::Operate) return std::nullopt;
    std::vector<std::int64_t> operands;
    for (const Node& operand : term.children) {
      const std::optional<Constant> value = evaluate(operand, depth + 1);
      if (!value || !std::holds_alternative<std::int64_t>(*value)) return std::nullopt;
      operands.push_back(std::get<std::int64_t>(*value));
    }
    return compute(operation_of(term), operands.front(), operands.back());
  }

  static std::optional<Constant> compute(const Operation* operation, std::int64_t left,
                                         std::int64_t right) {
    std::int64_t result = left;
    const bool is_known =
        operation == &op::kIntIdentity ||
        (operation == &op::kIntAdd && !__builtin_add_overflow(left, right, &result)) ||
        (operation == &op::kIntSubtract && !__builtin_sub_overflow(left, right, &result)) ||
        (operation == &op::kIntNegate && !__builtin_sub_overflow(0, right, &result)) ||
        (operation == &op::kIntMultiply && !__builtin_mul_overflow(left, right, &result));
    return is_known ? std::optional<Constant>(result) : std::nullopt;
  }

  Context& context_;
  const Model& model_;
  const FunctionSymbol* function_ = nullptr;
  std::optional<std::pair<VariableId, std::int64_t>> argument_;
  std::map<const Domain*, std::optional<Members>> members_;
};

}  // namespace

void warn_of_misfits(Context& context) {
  MisfitFinder finder(context);
  for (const FunctionSymbol& function : context.functions) {
    if (!function.stored.valid()) continue;
    const std::optional<RoutineId> initial = context.model.functions[function.stored].initial;
    if (initial) finder.check(function, context.model.routines[*initial]);
  }
}

}  // namespace asmc::sema::asmetal
