#include "lowering/outline/outline.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::loops {
namespace {

using sema::NodeKind;
using sema::QueryKind;
using shared::OutlineKind;

struct Twig {
  OutlineKind kind = OutlineKind::Foreign;
  std::uint32_t operand = 0;
  std::vector<Twig> children;
  Span span;
};

std::optional<sema::ValueKind> collection_made_by(const sema::Operation* operation) {
  if (operation == &sema::op::kMakeList) return sema::ValueKind::List;
  if (operation == &sema::op::kMakeTuple) return sema::ValueKind::Tuple;
  if (operation == &sema::op::kMakeSet) return sema::ValueKind::Set;
  if (operation == &sema::op::kMakeBag) return sema::ValueKind::Bag;
  return std::nullopt;
}

bool is_written_out(const sema::Node& term) {
  return term.kind == NodeKind::Literal ||
         (term.kind == NodeKind::Operate &&
          collection_made_by(term.get<const sema::Operation*>()) &&
          llvm::all_of(term.children, is_written_out));
}

bool is_alike(const sema::Node& left, const sema::Node& right) {
  const auto are_alike = [](const sema::Node& one, const sema::Node& other) {
    return one.kind == NodeKind::Variable ? other.kind == one.kind : is_alike(one, other);
  };
  return left.kind == right.kind && left.payload == right.payload &&
         std::ranges::equal(left.children, right.children, are_alike);
}

/// Gives the position of a term that differs only in its variables, and adds it if there is none.
std::uint32_t position_among(std::vector<sema::Node>& known, sema::Node term) {
  const auto found = llvm::find_if(known, [&](const auto& each) { return is_alike(each, term); });
  if (found != known.end()) return static_cast<std::uint32_t>(found - known.begin());
  known.push_back(std::move(term));
  return static_cast<std::uint32_t>(known.size() - 1);
}

class Outliner {
 public:
  explicit Outliner(sema::Model& model) : model_(model), spare_variable_(model.variables.size()) {}

  Outline make() && {
    outline_.step = place_of(*model_.step);
    for (const sema::Condition& each : model_.invariants) add_term(each.holds);
    for (const sema::Property& property : model_.properties) {
      for (const sema::RoutineId routine : routines_of(property.formula)) add_term(routine);
    }
    for (const sema::FunctionId id : model_.functions.ids()) {
      if (const auto check = model_.functions[id].check) outline_.checks[id] = place_of(*check);
    }
    for (const sema::CodeId id : model_.codes.ids()) {
      if (model_.codes[id].kind != sema::CodeKind::Rule) continue;
      for (const sema::RoutineId routine : model_.codes[id].routines) {
        outline_.rules.emplace(id, place_of(routine));
      }
    }
    while (!pending_.empty()) {
      const sema::RoutineId routine = pending_.back();
      pending_.pop_back();
      lay_out(places_[routine], heading(model_.routines[routine]));
    }
    add_entries();
    return std::move(outline_);
  }

 private:
  void add_term(sema::RoutineId routine) { outline_.terms[routine] = place_of(routine); }

  std::uint32_t place_of(sema::RoutineId routine) {
    const auto [found, is_new] = places_.try_emplace(routine, outline_.nodes.size());
    if (is_new) {
      outline_.nodes.emplace_back();
      pending_.push_back(routine);
    }
    return found->second;
  }

  void lay_out(std::uint32_t place, const Twig& twig) {
    const auto first = static_cast<std::uint32_t>(outline_.nodes.size());
    const auto count = static_cast<std::uint32_t>(twig.children.size());
    outline_.nodes.resize(first + count);
    outline_.nodes[place] = {twig.kind, twig.operand, first, count, twig.span};
    for (std::uint32_t index = 0; index < count; ++index) {
      lay_out(first + index, twig.children[index]);
    }
  }

  // They come last, since adding a routine moves the others.
  void add_entries() {
    for (sema::Node& term : computed_) {
      std::vector<sema::VariableId> parameters;
      for (sema::Node& operand : term.children) {
        if (operand.kind != NodeKind::Variable) continue;
        operand.payload = parameters.emplace_back(model_.add_variable("operand"));
      }
      outline_.entries.push_back(
          add_routine(model_, sema::RoutineKind::Term, std::move(parameters), std::move(term)));
    }
    outline_.constants =
        add_routine(model_, sema::RoutineKind::Term, {}, build_.list(std::move(constants_)));
    outline_.entries.push_back(outline_.constants);
  }

  Twig heading(const sema::Routine& routine) {
    Twig twig{OutlineKind::Routine};
    for (const sema::VariableId id : routine.parameters) {
      const bool is_name = model_.variables[id].binding == sema::Binding::Name;
      twig.children.push_back(
          {is_name ? OutlineKind::NameParameter : OutlineKind::Parameter, id.index});
    }
    twig.children.push_back(convert(routine.body));
    return twig;
  }

  Twig with(OutlineKind kind, std::uint32_t operand, llvm::ArrayRef<sema::Node> children) {
    Twig twig{kind, operand};
    for (const sema::Node& child : children) twig.children.push_back(convert(child));
    return twig;
  }

  Twig constant(sema::Node term) {
    return {OutlineKind::Constant, position_among(constants_, std::move(term))};
  }

  bool is_dynamic(sema::VariableId id) const {
    return model_.variables[id].binding == sema::Binding::Dynamic;
  }

  Twig convert(const sema::Node& node) {
    if (is_written_out(node)) return constant(node);
    switch (node.kind) {
      case NodeKind::Variable: {
        const auto id = node.get<sema::VariableId>();
        return {is_dynamic(id) ? OutlineKind::Dynamic : OutlineKind::Variable, id.index};
      }
      case NodeKind::Let:
        return with(is_dynamic(node.variables[0]) ? OutlineKind::LetDynamic : OutlineKind::Let,
                    node.variables[0].index, node.children);
      case NodeKind::Read:
        return with(OutlineKind::Read, node.get<sema::FunctionId>().index, node.children);
      case NodeKind::If:
        return with(OutlineKind::If, 0, node.children);
      case NodeKind::Call:
        return with(OutlineKind::Call, place_of(node.get<sema::RoutineId>()), node.children);
      case NodeKind::Invoke:
        return with(OutlineKind::Invoke, 0, node.children);
      case NodeKind::NameArgument:
        return convert(node.children[0]);
      case NodeKind::Par:
      case NodeKind::Block:
        return with(OutlineKind::Par, 0, node.children);
      case NodeKind::Seq:
        return with(OutlineKind::Seq, 0, node.children);
      case NodeKind::Fail:
        return {OutlineKind::Fail};
      case NodeKind::Members:
      case NodeKind::Closure:
        return compute(node);
      case NodeKind::ShortCircuit:
        return connect(node);
      case NodeKind::Operate:
        return operate(node);
      case NodeKind::Query:
        return query(node, OutlineKind::Collect);
      default:
        break;
    }
    const bool is_plain_update =
        node.kind == NodeKind::Update && std::holds_alternative<std::monostate>(node.payload);
    return is_plain_update ? with(OutlineKind::Update, 0, node.children) : Twig{.span = node.span};
  }

  // Literal operands stay in the routine, since some operations need them so.
  Twig compute(const sema::Node& node) {
    Twig twig{node.kind == NodeKind::ShortCircuit ? OutlineKind::Connect : OutlineKind::Compute};
    sema::Node term{.kind = node.kind, .payload = node.payload};
    for (const sema::Node& operand : node.children) {
      const bool stays = operand.kind == NodeKind::Literal && node.kind == NodeKind::Operate;
      term.children.push_back(stays ? operand : sema::Node{.kind = NodeKind::Variable});
      if (!stays) twig.children.push_back(convert(operand));
    }
    twig.operand = static_cast<std::uint32_t>(model_.routines.size()) +
                   position_among(computed_, std::move(term));
    return twig;
  }

  Twig connect(const sema::Node& node) {
    const auto* connective = node.get<const sema::Operation*>();
    Twig twig = compute(node);
    twig.children.push_back(constant(build_.boolean(connective == &sema::op::kKleeneOr)));
    twig.children.push_back(constant(build_.boolean(connective != &sema::op::kKleeneAnd)));
    return twig;
  }

  Twig operate(const sema::Node& node) {
    namespace op = sema::op;
    if (node.is(op::kEqual)) return with(OutlineKind::Equal, 0, node.children);
    if (node.is(op::kCover)) {
      const auto point = std::get<std::int64_t>(node.children[0].get<sema::Constant>());
      return {OutlineKind::Cover, static_cast<std::uint32_t>(point)};
    }
    if (node.is(op::kPrint)) {
      const sema::Node& text = node.children[0];
      return with(OutlineKind::Par, 0, text.is(op::kFormat) ? text.children : node.children);
    }
    const bool counts = node.is(op::kItemCount) || node.is(op::coreasm::kCardinality) ||
                        node.is(op::coreasm::kSize);
    if (counts && node.children[0].is(QueryKind::Collect)) {
      return query(node.children[0], OutlineKind::Count);
    }
    const bool is_impure = node.get<const sema::Operation*>()->has(sema::kImpure);
    return is_impure ? Twig{.span = node.span} : compute(node);
  }

  Twig query_head(const sema::Node& node, OutlineKind collects) const {
    const auto& query = node.get<sema::Query>();
    switch (query.kind) {
      case QueryKind::Exists:
        return {OutlineKind::Exists};
      case QueryKind::Every:
        return {OutlineKind::Every};
      case QueryKind::Forall:
        return {OutlineKind::Forall};
      case QueryKind::Choose:
        return {OutlineKind::Choose};
      case QueryKind::Fold:
        return {OutlineKind::Fold, query.accumulator.index};
      default:
        const auto kind = collection_made_by(query.collection);
        return kind ? Twig{collects, static_cast<std::uint32_t>(*kind)} : Twig{.span = node.span};
    }
  }

  // A range that mentions no earlier variable is evaluated first and once, by a Let.
  Twig query(const sema::Node& node, OutlineKind collects) {
    Twig twig = query_head(node, collects);
    if (twig.kind == OutlineKind::Foreign) return twig;
    std::vector<Twig> lets;
    for (std::size_t index = 0; index < node.variables.size(); ++index) {
      const sema::Node& range = node.children[index];
      Twig members = compute(build_.operate(sema::op::kToList, {range}));
      if (llvm::none_of(llvm::ArrayRef(node.variables).take_front(index),
                        [&](sema::VariableId earlier) { return mentions(range, earlier); })) {
        lets.push_back({OutlineKind::Let, spare_variable_, nodes(std::move(members))});
        members = {OutlineKind::Variable, spare_variable_++};
      }
      twig.children.push_back(
          {OutlineKind::Range, node.variables[index].index, nodes(std::move(members))});
    }
    for (const sema::Node& part : llvm::drop_begin(node.children, node.variables.size())) {
      twig.children.push_back(convert(part));
    }
    for (Twig& let : llvm::reverse(lets)) {
      let.children.push_back(std::move(twig));
      twig = std::move(let);
    }
    return twig;
  }

  sema::Model& model_;
  const sema::Build build_{};
  Outline outline_;
  std::map<sema::RoutineId, std::uint32_t> places_;
  std::vector<sema::RoutineId> pending_;
  std::vector<sema::Node> constants_;
  /// The bodies of the routines to be added, with a bare Variable node for each parameter.
  std::vector<sema::Node> computed_;
  std::uint32_t spare_variable_;
};

}  // namespace

bool has_many_inputs(const sema::Model& model) {
  constexpr int kFewBits = 12;
  constexpr int kBitsOfUnknownSize = 4;
  constexpr int kLocationsOfUnknownNumber = 16;
  int bits = 0;
  for (const sema::Function& function : model.functions) {
    if (function.role != sema::Role::Monitored || function.source != sema::Source::User) continue;
    const bool is_boolean = model.types[function.result].kind == sema::TypeKind::Boolean;
    bits += (is_boolean ? 1 : kBitsOfUnknownSize) *
            (function.parameters.empty() ? 1 : kLocationsOfUnknownNumber);
  }
  return bits > kFewBits;
}

std::optional<Outline> make_outline(sema::Model& model) {
  if (!model.step || model.modular) return std::nullopt;
  return Outliner(model).make();
}

}  // namespace asmc::loops
