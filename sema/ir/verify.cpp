#include "sema/ir/verify.h"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "absl/strings/str_cat.h"
#include "sema/ir/operations.h"

namespace asmc::sema {
namespace {

struct Defect : std::logic_error {
  using std::logic_error::logic_error;
};

void require(bool holds, const Node& node, const char* complaint) {
  if (!holds) throw Defect(absl::StrCat("a node '", name_of(node.kind), "' ", complaint));
}

constexpr std::size_t kMany = std::numeric_limits<std::size_t>::max();

struct Count {
  std::size_t least;
  std::size_t most = least;

  bool admits(std::size_t count) const { return least <= count && count <= most; }
};

/// What all nodes of a kind look like.
struct Form {
  bool has_payload;
  Count children;
  Count variables{0};
};

Form form_of(const Node& node) {
  const auto has = [&]<class Payload>(Payload /*example*/) {
    return std::holds_alternative<Payload>(node.payload);
  };
  const bool none = has(std::monostate{});
  const bool may_operate = std::holds_alternative<const Operation*>(node.payload);
  const bool operation = may_operate && node.get<const Operation*>() != nullptr;
  const Count any{0, kMany};
  // clang-format off
  switch (node.kind) {
    case NodeKind::If:            return {none, {3}};
    case NodeKind::Let:           return {none, {2}, {1}};
    case NodeKind::Call:          return {has(RoutineId{}), any};
    case NodeKind::Operate:       return {operation, any};
    case NodeKind::Fail:          return {has(Constant{}), any};
    case NodeKind::Block:         return {none, {1, kMany}};
    case NodeKind::Query:         return {has(Query{}), any, {1, kMany}};
    case NodeKind::Literal:       return {has(Constant{}), {0}};
    case NodeKind::Variable:
    case NodeKind::Callee:        return {has(VariableId{}), {0}};
    case NodeKind::Read:          return {has(FunctionId{}), any};
    case NodeKind::ShortCircuit:  return {operation, {2}};
    case NodeKind::Members:
    case NodeKind::Entries:
    case NodeKind::Delegate:      return {has(FunctionId{}), {0}};
    case NodeKind::Fresh:         return {has(FamilyId{}), {0}};
    case NodeKind::Closure:       return {has(CodeId{}), any};
    case NodeKind::Apply:         return {may_operate || none, {1, kMany}};
    case NodeKind::NameArgument:
    case NodeKind::Return:
    case NodeKind::Add:
    case NodeKind::Remove:
    case NodeKind::While:
    case NodeKind::WithArguments: return {none, {2}};
    case NodeKind::Par:
    case NodeKind::Seq:           return {none, any};
    case NodeKind::Update:        return {none || has(Constant{}), {2}};
    case NodeKind::Invoke:        return {none, {1, kMany}};
    case NodeKind::Observe:
    case NodeKind::Assign:        return {has(VariableId{}), {1}};
    case NodeKind::Local:         return {has(FunctionId{}), {1}};
    case NodeKind::Temporary:
    case NodeKind::Create:
    case NodeKind::Callback:      return {none, {1}, {1}};
    case NodeKind::Try:           return {none, {2, kMany}};
    case NodeKind::Construct:     return {has(Constructor{}), any};
    case NodeKind::Project:       return {has(Field{}), {1}};
    case NodeKind::Switch:        return {has(Cases{}), any};
    case NodeKind::Initialize:    return {has(ModuleId{}), {0}};
    case NodeKind::Move:
    case NodeKind::Wait:
    case NodeKind::Synchronous:
    case NodeKind::ArgumentsOf:   return {none, {1}};
    case NodeKind::Shift:         return {has(ShiftId{}), {1, kMany}};
    case NodeKind::Send:          return {has(Request{}), {1, kMany}};
    case NodeKind::Await:         return {has(Constant{}), {2}, any};
    case NodeKind::Accept:        return {has(AcceptId{}), {2}, any};
  }
  // clang-format on
  return {false, {0}};
}

std::size_t parts_after_guard(QueryKind kind) {
  if (kind == QueryKind::Exists || kind == QueryKind::Every) return 0;
  return kind == QueryKind::Collect || kind == QueryKind::Fold ? 1 : 2;
}

/// How many of a node's variables the child at this position can mention.
std::size_t visible_variables(const Node& node, std::size_t position) {
  const std::size_t all = node.variables.size();
  if (node.kind == NodeKind::Let || node.kind == NodeKind::Await) return position == 0 ? 0 : all;
  if (node.kind != NodeKind::Query) return all;
  return position == all + 2 ? 0 : std::min(position, all);
}

bool is_only_term(NodeKind kind) { return kind >= NodeKind::Literal && kind <= NodeKind::Return; }
bool is_only_rule(NodeKind kind) { return kind >= NodeKind::Par && kind <= NodeKind::Try; }

/// Whether the child at this position is due to give a value or a place.
bool takes_term(const Node& node, std::size_t position) {
  using enum NodeKind;
  if (node.kind == If || node.kind == Let || node.kind == While) return position == 0;
  if (node.kind == Query) return position <= node.variables.size();
  return node.is_update() || node.kind == Assign || node.kind == Operate || node.kind == Read ||
         node.kind == ShortCircuit || node.kind == Construct || node.kind == Project;
}

/// Whether a payload names only what the model has.
struct IsDeclared {
  const Model& model;

  bool operator()(VariableId id) const { return id.index < model.variables.size(); }
  bool operator()(FunctionId id) const { return id.index < model.functions.size(); }
  bool operator()(RoutineId id) const { return id.index < model.routines.size(); }
  bool operator()(CodeId id) const { return id.index < model.codes.size(); }
  bool operator()(FamilyId id) const { return id.index < model.families.size(); }
  bool operator()(const Constructor& made) const { return has_variant(made.type, made.variant); }
  bool operator()(const Field& field) const { return has_variant(field.type, field.variant); }
  bool operator()(const Cases& cases) const {
    return std::ranges::all_of(cases, [&](const auto& fits) { return !fits || (*this)(*fits); });
  }
  template <class Other>
  bool operator()(const Other& /*payload*/) const {
    return true;
  }

  bool has_variant(DataId type, std::uint32_t variant) const {
    return type.index < model.data_types.size() && variant < model.data_types[type].variants.size();
  }
};

class Verifier {
 public:
  explicit Verifier(const Model& model) : model_(model), depths_(model.variables.size()) {}

  void check(const Routine& routine) {
    for (const VariableId parameter : routine.parameters) ++depths_[parameter];
    check(routine.body, nullptr);
    for (const VariableId parameter : routine.parameters) --depths_[parameter];
  }

 private:
  void check(const Node& node, const Node* parent) {
    const Form form = form_of(node);
    require(form.has_payload, node, "has the wrong payload");
    require(form.children.admits(node.children.size()), node, "has the wrong number of children");
    require(form.variables.admits(node.variables.size()), node, "binds the wrong variables");
    const IsDeclared is_declared{model_};
    require(
        std::visit(is_declared, node.payload) && std::ranges::all_of(node.variables, is_declared),
        node, "names what the model does not have");
    require(node.sort.index < model_.types.size(), node, "has an unknown sort");
    require(node.kind < NodeKind::Create || model_.modular, node,
            "stands in a model that is not modular");
    require(has_right_count(node), node, "has the wrong number of operands");
    require(stands_rightly(node, parent), node, "stands in the wrong place");
    require(fits_sort(node), node, "has a sort that its value cannot have");
    if (const auto* variable = std::get_if<VariableId>(&node.payload)) check_use(node, *variable);
    if (node.is(QueryKind::Fold)) check_use(node, node.get<Query>().accumulator);

    for (std::size_t position = 0; position < node.children.size(); ++position) {
      const Node& child = node.children[position];
      require(!takes_term(node, position) || !is_only_rule(child.kind), child,
              "stands where a term is due");
      const auto visible =
          llvm::ArrayRef<VariableId>(node.variables).take_front(visible_variables(node, position));
      for (const VariableId variable : visible) ++depths_[variable];
      check(child, &node);
      for (const VariableId variable : visible) --depths_[variable];
    }
  }

  void check_use(const Node& node, VariableId variable) const {
    const Binding binding = model_.variables[variable].binding;
    require(binding == Binding::Dynamic || depths_[variable] != 0, node,
            "uses a variable outside its scope");
    const bool assigns = node.kind == NodeKind::Assign || node.kind == NodeKind::Observe;
    require(!assigns || binding == Binding::Mutable || binding == Binding::Dynamic, node,
            "assigns a variable that is fixed");
  }

  bool has_right_count(const Node& node) const {
    const std::size_t count = node.children.size();
    switch (node.kind) {
      case NodeKind::Call:
        return count == model_.routines[node.get<RoutineId>()].parameters.size();
      case NodeKind::Operate:
        return node.get<const Operation*>()->takes(count);
      case NodeKind::Read:
        return count == model_.functions[node.get<FunctionId>()].parameters.size() ||
               (model_.modular && model_.modular->is_block_state(node));
      case NodeKind::Closure:
        return count == model_.codes[node.get<CodeId>()].captures;
      case NodeKind::Query:
        return count == node.variables.size() + 1 + parts_after_guard(node.get<Query>().kind);
      case NodeKind::Construct: {
        const auto& made = node.get<Constructor>();
        return count == made.fields &&
               count == model_.data_types[made.type].variants[made.variant].size();
      }
      case NodeKind::Switch:
        return count == 2 * node.get<Cases>().size() + 2;
      default:
        return true;
    }
  }

  static bool stands_rightly(const Node& node, const Node* parent) {
    const auto is_in = [&](NodeKind kind) { return parent != nullptr && parent->kind == kind; };
    if (node.kind == NodeKind::Observe) return is_in(NodeKind::Seq) || is_in(NodeKind::While);
    if (node.kind == NodeKind::Create) return is_in(NodeKind::Let) || is_in(NodeKind::Update);
    return !is_only_term(node.kind) || !(is_in(NodeKind::Par) || is_in(NodeKind::Seq));
  }

  bool fits_sort(const Node& node) const {
    const TypeKind sort = model_.types[node.sort].kind;
    if (sort == TypeKind::Any) return true;
    if (is_only_rule(node.kind)) return false;
    const bool is_truth =
        node.is(QueryKind::Exists) || node.is(QueryKind::Every) ||
        (node.kind == NodeKind::Operate && node.get<const Operation*>()->yield() == Yield::Bool);
    return !is_truth || sort == TypeKind::Boolean;
  }

  const Model& model_;
  /// How many binders of each variable are around the node.
  IdVector<VariableId, std::uint32_t> depths_;
};

}  // namespace

std::optional<std::string> find_defect(const Model& model) {
  Verifier verifier(model);
  for (const RoutineId id : model.routines.ids()) {
    try {
      verifier.check(model.routines[id]);
    } catch (const Defect& defect) {
      return absl::StrCat("in ", model.routines[id].name, "@", id.index, ", ", defect.what());
    }
  }
  return std::nullopt;
}

}  // namespace asmc::sema
