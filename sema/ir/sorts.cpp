#include "sema/ir/sorts.h"

#include <map>

#include "absl/strings/ascii.h"
#include "sema/ir/operations.h"

namespace asmc::sema {
namespace {

class Sorter {
 public:
  explicit Sorter(Model& model) : model_(model) {
    for (const TypeId id : model.types.ids()) {
      const Type& type = model.types[id];
      by_name_.try_emplace({type.name, type.kind}, id);
      if (type.families.size() == 1 && model.families[type.families.front()].name == type.name) {
        by_family_.try_emplace(type.families.front(), id);
      }
    }
  }

  void visit(Node& node) {
    // Its first value says nothing of its later ones.
    if (node.is(QueryKind::Fold)) model_.variables[node.get<Query>().accumulator].sort = kAnyType;
    for (Node& child : node.children) {
      visit(child);
      const auto position = static_cast<std::size_t>(&child - node.children.data());
      if (node.kind == NodeKind::Let && position == 0) bind(node.variables[0], child.sort);
      if (node.kind == NodeKind::Query && position < node.variables.size()) {
        bind(node.variables[position], member_sort(child));
      }
    }
    if (node.sort == kAnyType) node.sort = sort_of(node);
  }

 private:
  void bind(VariableId id, TypeId sort) {
    Variable& variable = model_.variables[id];
    if (variable.sort == kAnyType && variable.binding == Binding::Value) variable.sort = sort;
  }

  TypeId sort_of(const Node& term) {
    switch (term.kind) {
      case NodeKind::Literal:
        return sort_of(term.get<Constant>());
      case NodeKind::Variable:
        return model_.variables[term.get<VariableId>()].sort;
      case NodeKind::Read: {
        const Function& function = model_.functions[term.get<FunctionId>()];
        return function.role == Role::Universe ? sort_of(Yield::Bool) : function.result;
      }
      case NodeKind::Call:
        return model_.routines[term.get<RoutineId>()].result_type.value_or(kAnyType);
      case NodeKind::Operate:
      case NodeKind::ShortCircuit:
        return sort_of(term.get<const Operation*>()->yield());
      case NodeKind::Query:
        if (term.is(QueryKind::Exists) || term.is(QueryKind::Every)) return sort_of(Yield::Bool);
        return term.is(QueryKind::Choose) ? common_sort(term.body(), term.otherwise()) : kAnyType;
      case NodeKind::If:
        return common_sort(term.children[1], term.children[2]);
      case NodeKind::Let:
      case NodeKind::Block:
      case NodeKind::Return:
      case NodeKind::Shift:
        return term.children.back().sort;
      case NodeKind::Fresh:
        return sort_of(term.get<FamilyId>());
      case NodeKind::Construct:
        return model_.data_types[term.get<Constructor>().type].sort;
      case NodeKind::Project: {
        const auto& field = term.get<Field>();
        const auto& declared = model_.data_types[field.type].variants[field.variant];
        return field.index < declared.size() ? declared[field.index].sort : kAnyType;
      }
      default:
        return kAnyType;
    }
  }

  TypeId sort_of(const Constant& constant) {
    if (std::holds_alternative<bool>(constant)) return sort_of(Yield::Bool);
    if (std::holds_alternative<std::int64_t>(constant)) return sort_of(Yield::Int);
    if (std::holds_alternative<double>(constant)) return sort_of(Yield::Real);
    if (std::holds_alternative<char32_t>(constant)) return sort_of(Yield::Char);
    if (std::holds_alternative<std::string>(constant)) return sort_of(Yield::String);
    const auto* element = std::get_if<Element>(&constant);
    return element != nullptr ? sort_of(element->family) : kAnyType;
  }

  TypeId sort_of(FamilyId family) const {
    const auto found = by_family_.find(family);
    return found != by_family_.end() ? found->second : kAnyType;
  }

  TypeId sort_of(Yield yield) {
    const bool has_one_number_sort = model_.dialect == Dialect::CoreAsm;
    switch (yield) {
      case Yield::Bool:
        return basic("Boolean", TypeKind::Boolean);
      case Yield::Int:
      case Yield::Size:
        return has_one_number_sort ? sort_of(Yield::Number) : basic("Integer", TypeKind::Integer);
      case Yield::Real:
        return has_one_number_sort ? sort_of(Yield::Number) : basic("Real", TypeKind::Real);
      case Yield::Number:
        return basic("Number", TypeKind::Number);
      case Yield::Char:
        return basic("Char", TypeKind::Char);
      case Yield::String:
        return basic("String", TypeKind::String);
      default:
        return kAnyType;
    }
  }

  TypeId basic(std::string name, TypeKind kind) {
    if (model_.dialect == Dialect::CoreAsm) absl::AsciiStrToUpper(&name);
    const auto [entry, is_new] = by_name_.try_emplace({name, kind});
    if (is_new) entry->second = model_.types.add({.name = std::move(name), .kind = kind});
    return entry->second;
  }

  TypeId member_sort(const Node& range) {
    if (range.is(op::kIntRange)) return sort_of(Yield::Int);
    if (range.is(op::kNumberRange)) return sort_of(Yield::Number);
    const Type& type = model_.types[range.sort];
    return type.kind != TypeKind::Product && type.components.size() == 1 ? type.components[0]
                                                                         : kAnyType;
  }

  static TypeId common_sort(const Node& left, const Node& right) {
    const auto has_any_sort = [](const Node& term) {
      return term.kind == NodeKind::Fail ||
             (term.kind == NodeKind::Literal && term.get<Constant>() == Constant(Undef{}));
    };
    if (has_any_sort(left)) return right.sort;
    return has_any_sort(right) || left.sort == right.sort ? left.sort : kAnyType;
  }

  Model& model_;
  std::map<std::pair<std::string, TypeKind>, TypeId> by_name_;
  std::map<FamilyId, TypeId> by_family_;
};

}  // namespace

void complete_sorts(Model& model) {
  Sorter sorter(model);
  for (Routine& routine : model.routines) sorter.visit(routine.body);
}

}  // namespace asmc::sema
