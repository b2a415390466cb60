#include "tools/solver/encoding/bindings.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/walk.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

constexpr std::size_t kMostBindings = 100'000;

Generator all_of_kind(sema::TypeKind kind) {
  using enum sema::TypeKind;
  const Term member = new_variable(kind == Real || kind == Number ? Sort::Real : Sort::Int);
  const Value item = kind == Real     ? Value({Kind::Real}, member)
                     : kind == String ? Value({Kind::String}, member)
                                      : number(member);
  return {{member}, kind == Natural ? at_most(integer(0), member) : boolean(true), item};
}

Bindings range_members(Evaluation& evaluation, const Node& range, const Scope& scope) {
  if (const std::optional<sema::TypeKind> kind = endless_range(evaluation.model(), range)) {
    evaluation.encoding.idealizations.has_endless_ranges = true;
    return {{all_of_kind(*kind)}, false, false, true};
  }
  Bindings members;
  add_members(evaluation, evaluate_term(evaluation, range, scope), range.span, members);
  return members;
}

}  // namespace

void add_members(Evaluation& evaluation, const Value& collection, Span span, Bindings& members) {
  for (const Case& each : collection.cases()) {
    if (!each.contents || each.kind() == Kind::Code) {
      evaluation.gap(span, "a string as a collection",
                     each.guard & boolean(each.kind() == Kind::String));
      evaluation.fail_if(each.guard & boolean(each.kind() != Kind::String), span,
                         "this may be no collection");
      continue;
    }
    const Members found = members_of(each);
    llvm::append_range(members.generators,
                       filtered(found.generators, [&](const Value&) { return each.guard; }));
    members.is_ordered &= found.is_ordered;
    members.is_exact &= found.is_exact;
    if (collection.cases().size() == 1) members.range = each.contents->range;
  }
  std::erase_if(members.generators, [](const Generator& each) { return each.guard.is_false(); });
}

Scope with_binding(const Node& query, const Value& tuple, Scope scope) {
  const Case* row = tuple.find(Kind::Tuple);
  const std::size_t count = row != nullptr ? row->form.index : query.variables.size();
  for (std::size_t index = 0; index < count; ++index) {
    scope =
        scope.with(query.variables[index], row != nullptr ? row->contents->fields[index] : Value());
  }
  return scope;
}

Bindings bindings_of(Evaluation& evaluation, const Node& query, const Scope& scope) {
  std::vector<std::optional<Bindings>> independent(query.variables.size());
  for (std::size_t index = 0; index < independent.size(); ++index) {
    const Node& range = query.children[index];
    const auto earlier = llvm::ArrayRef<sema::VariableId>(query.variables).take_front(index);
    if (llvm::none_of(earlier,
                      [&](sema::VariableId variable) { return sema::mentions(range, variable); })) {
      independent[index] = range_members(evaluation, range, scope);
    }
  }
  Bindings result{{{{}, boolean(true), with_fields(Kind::Tuple, {})}}};
  if (independent.size() == 1) result.range = independent[0]->range;
  for (std::size_t index = 0; index < independent.size(); ++index) {
    for (const Generator& row : std::exchange(result.generators, {})) {
      const Within within(evaluation, result, row);
      const Bindings members = independent[index]
                                   ? *independent[index]
                                   : range_members(evaluation, query.children[index],
                                                   with_binding(query, row.item, scope));
      result.is_ordered &= members.is_ordered;
      result.is_exact &= members.is_exact;
      result.is_endless |= members.is_endless;
      for (const Generator& member : members.generators) {
        Values fields = row.item.cases()[0].contents->fields;
        fields.push_back(member.item);
        result.generators.push_back(
            {row.variables, row.guard & member.guard, with_fields(Kind::Tuple, std::move(fields))});
        llvm::append_range(result.generators.back().variables, member.variables);
      }
      if (result.generators.size() > kMostBindings)
        throw Exhausted("a query has too many bindings");
    }
  }
  return result;
}

Within::Within(Evaluation& evaluation, const Bindings& bindings, const Generator& generator)
    : evaluation_(evaluation),
      assuming_(evaluation, generator.guard, generator.variables),
      disorder_(
          std::exchange(evaluation.disorder, evaluation.disorder + (bindings.is_ordered ? 0 : 1))),
      inexactness_(std::exchange(evaluation.inexactness,
                                 evaluation.inexactness + (bindings.is_exact ? 0 : 1))) {}

Within::~Within() {
  evaluation_.disorder = disorder_;
  evaluation_.inexactness = inexactness_;
}

}  // namespace asmc::solver
