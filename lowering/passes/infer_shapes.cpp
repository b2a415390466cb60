// Gives every node, variable, routine and function the shape of the values that it can have. This
// is the type inference for both languages: an abstract interpretation of the whole program, to a
// fixed point. It rewrites nothing, and rejects nothing; what cannot be reached gets the empty
// shape.

#include <algorithm>
#include <limits>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/facts.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/analysis/summaries.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

Shape completes_if(const Shape& shape) { return shape.is_empty() ? Shape() : Shape::undef(); }

class Inference {
 public:
  explicit Inference(Program& program)
      : program_(program), summaries_(program), known_(program.variables.size()) {}

  void run() {
    constexpr int kNarrowingRounds = 3;
    grow();
    for (int round = 0; round < kNarrowingRounds; ++round) {
      summaries_.begin_narrowing_round();
      visit_program();
      summaries_.end_narrowing_round();
    }
    grow();
    publish();
  }

 private:
  void grow() {
    do {
      summaries_.begin_growing_round();
      visit_program();
    } while (summaries_.has_grown());
  }

  void visit_program() {
    visited_.assign(program_.routines.size(), false);
    for (const VariableId id : program_.variables.ids()) {
      if (program_.variables[id].mutability == Mutability::Dynamic) bind(id, Shape::undef());
    }
    for (const FunctionId id : program_.storage.ids()) store_from_outside(id);
    for (const Entry& entry : program_.entries) {
      if (entry.routine.valid())
        enter(entry.routine,
              std::vector(program_.routines[entry.routine].parameters.size(), Shape::any()));
    }
    enter(program_.step, step_arguments());
  }

  // A universe has whatever has been put into it, beside the elements of its own family.
  Shape type_shape(sema::TypeId id) const {
    const sema::Type& type = program_.declarations.types[id];
    Shape declared = shape_of_type(id, program_.declarations);
    if (type.kind != sema::TypeKind::Element || !type.members) return declared;
    const RoutineId members = program_.entries[program_.entry_of.at(*type.members)].routine;
    return join(declared, summaries_[summaries_.result_of(members)].item());
  }

  Shape input_shape(FunctionId id) const {
    return join(type_shape(program_.function(id).result), Shape::undef());
  }

  // A host program may set a shared location at any time, also one that is never fetched.
  void store_from_outside(FunctionId id) {
    const sema::Function& function = program_.function(id);
    if (function.role == sema::Role::Shared)
      summaries_.flow(summaries_.values_of(id), input_shape(id));
    if (!function.opaque) return;
    summaries_.flow(summaries_.values_of(id), Shape::any());
    for (std::size_t index = 0; index < function.parameters.size(); ++index) {
      summaries_.flow(summaries_.keys_of(id, index), Shape::any());
    }
  }

  // The scheduler runs the agents that have a program; with services, it may run any.
  std::vector<Shape> step_arguments() const {
    const auto& scheduling = program_.declarations.scheduling;
    if (!scheduling) return {};
    if (program_.storage[scheduling->program].is_lazy) return {Shape::any(), Shape::any()};
    const Shape& agents = summaries_[summaries_.keys_of(scheduling->program, 0)];
    const Shape programs = contents(scheduling->program);
    if (!program_.declarations.services) return {agents, programs.without(kinds::kUndef)};
    return {join(agents, summaries_[summaries_.keys_of(scheduling->agents, 0)]), programs};
  }

  Shape enter(RoutineId id, const std::vector<Shape>& arguments) {
    Routine& routine = program_.routines[id];
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      summaries_.flow(Summaries::of(routine.parameters[index]), arguments[index]);
    }
    if (!visited_[id.index]) {
      visited_[id.index] = true;
      for (const VariableId parameter : routine.parameters)
        bind(parameter, summaries_[Summaries::of(parameter)]);
      const Shape result = visit_aside(routine.body);
      summaries_.flow(summaries_.result_of(id),
                      routine.gives_value ? result : completes_if(result));
    }
    return summaries_[summaries_.result_of(id)];
  }

  Shape contents(FunctionId id) const {
    return join(summaries_[summaries_.values_of(id)], program_.storage[id].unwritten());
  }

  void bind(VariableId variable, const Shape& shape) {
    if (program_.is_fixed(variable)) {
      program_.variables[variable].shape = known_[variable] = shape;
    } else {
      summaries_.flow(Summaries::of(variable), shape);
    }
  }

  void learn(const Facts& facts) {
    for (const auto& [variable, shape] : facts) {
      if (program_.is_fixed(variable))
        trail_.emplace_back(variable,
                            std::exchange(known_[variable], meet(known_[variable], shape)));
    }
  }

  // Visits what may be skipped or left early, so that nothing learnt inside holds afterwards.
  Shape visit_aside(Node& node, const Facts& facts = {}) {
    const std::size_t size = trail_.size();
    learn(facts);
    Shape shape = visit(node);
    for (; trail_.size() != size; trail_.pop_back())
      known_[trail_.back().first] = trail_.back().second;
    return shape;
  }

  Shape visit_if_reached(bool is_reached, Node& node, const Facts& facts = {}) {
    if (is_reached) return visit_aside(node, facts);
    mark_unreached(node);
    return {};
  }

  void mark_unreached(Node& root) {
    walk(root, [&](Node& node) {
      node.shape = {};
      if (node.binds() && program_.is_fixed(node.variable))
        program_.variables[node.variable].shape = {};
    });
  }

  // False if one of them never gives a value.
  bool visit_all(llvm::MutableArrayRef<Node> nodes) {
    bool is_reached = true;
    for (Node& node : nodes) {
      if (is_reached) {
        is_reached = !visit(node).is_empty();
      } else {
        mark_unreached(node);
      }
    }
    return is_reached;
  }

  const Shape& visit(Node& node) {
    node.shape = visit_control(node);
    return node.shape;
  }

  Shape visit_conditional(Node& node) {
    const Node& guard = node.children[0];
    visit(node.children[0]);
    const Shape yes =
        visit_if_reached(guard.shape.may_be_true(), node.children[1], facts_if(guard, true));
    const Shape no =
        visit_if_reached(guard.shape.may_be_false(), node.children[2], facts_if(guard, false));
    if (yes.is_empty() != no.is_empty()) learn(facts_if(guard, no.is_empty()));
    return join(yes, no);
  }

  Shape visit_short_circuit(Node& node) {
    const Node& left = node.children[0];
    const bool is_reached = !visit(node.children[0]).is_empty();
    // With positional inputs, the right operand may be evaluated whatever the left one is.
    const bool is_guarded =
        fits(left.shape, Form::Bool) && !plan_of<ShortCircuitPlan>(node).asks_inputs;
    visit_if_reached(is_reached, node.children[1],
                     is_guarded ? facts_if(left, node.operation != &op::kKleeneOr) : Facts{});
    return is_reached ? result_shape(*node.operation, node.children) : Shape();
  }

  Shape visit_binder(Node& node) {
    const Shape& source = visit(node.children[0]);
    Shape bound = source;
    if (node.kind == Kind::ForEach) bound = source.item();
    if (node.kind == Kind::Count) bound = Shape::integers({0, source.bounds.high - 1});
    bind(node.variable, bound);
    if (node.kind != Kind::Let) {
      visit_if_reached(!bound.is_empty(), node.children[1]);
      return completes_if(source);
    }
    if (bound.is_empty()) return visit_if_reached(false, node.children[1]);
    return visit(node.children[1]);
  }

  Shape visit_control(Node& node) {
    switch (node.kind) {
      case Kind::If:
        return visit_conditional(node);
      case Kind::ShortCircuit:
        return visit_short_circuit(node);
      case Kind::Let:
      case Kind::ForEach:
      case Kind::Count:
        return visit_binder(node);
      case Kind::OrElse: {
        const Shape& read = visit(node.children[0]);
        return join(read.without(kinds::kUnset),
                    visit_if_reached(read.may_be(kinds::kUnset), node.children[1]));
      }
      case Kind::Trial: {
        const bool is_reached = !visit_aside(node.children[0]).is_empty();
        return join(Shape::undef(), visit_if_reached(is_reached, node.children[1]));
      }
      case Kind::Repeat:
      case Kind::Escape:
      case Kind::Seq:
      case Kind::Try:
        for (Node& child : node.children) visit_aside(child);
        return Shape::undef();
      default:
        return visit_all(node.children) ? shape_from_children(node) : Shape();
    }
  }

  void store(const Node& node, const Shape& value) { store(node.function, node, value); }

  void store(FunctionId function, const Node& node, const Shape& value) {
    summaries_.flow(summaries_.values_of(function), value);
    for (std::size_t index = 0; index < node.arguments().size(); ++index) {
      summaries_.flow(summaries_.keys_of(function, index), node.arguments()[index].shape);
    }
  }

  Shape state_shape(const Node& node) {
    constexpr Kinds kSet = sema::kind_mask(ValueKind::Set);
    switch (node.kind) {
      case Kind::Read:
        return program_.storage[node.function].is_established(node)
                   ? summaries_[summaries_.values_of(node.function)]
                   : contents(node.function);
      case Kind::Members:
        return Shape::collection(kSet, summaries_[summaries_.keys_of(node.function, 0)]);
      case Kind::Entries:
        return Shape::collection(kSet, Shape::of_kinds(sema::kind_mask(ValueKind::List)));
      case Kind::Remember:
        store(node, node.children[0].shape);
        return node.children[0].shape;
      case Kind::Fetch: {
        Shape input = input_shape(node.function);
        // The runtime may read the input itself, which rules may have updated if it is shared.
        if (const auto origin = program_.storage[node.function].first_values_of) {
          store(*origin, node, input);
          input = summaries_[summaries_.values_of(*origin)];
        }
        store(node, input);
        return input;
      }
      default:
        break;
    }
    const Shape& value = node.children[0].shape;
    const Kinds merged = contents(node.function).kinds & (kSet | sema::kind_mask(ValueKind::Bag));
    const bool is_partial = node.update == UpdateKind::Add || node.update == UpdateKind::Remove;
    store(node, is_partial ? Shape::collection(merged, value) : value);
    return Shape::undef();
  }

  Shape collection_shape(const Node& collect) const {
    const Node item{.shape = summaries_[Summaries::of(collect.variable)]};
    Shape shape = result_shape(*collect.operation, item);
    shape.fields = nullptr;
    return shape;
  }

  Shape conduit_shape(const Node& node) {
    const Summaries::Key conduit = summaries_.of_conduit(
        static_cast<std::size_t>(std::get<std::int64_t>(node.children[0].constant)));
    if (node.is(op::kOutOfConduit)) return join(summaries_[conduit], Shape::undef());
    summaries_.flow(conduit, node.children[1].shape);
    return node.children[1].shape;
  }

  Shape shape_from_children(Node& node) {
    switch (node.kind) {
      case Kind::Constant:
        return Shape::of(node.constant);
      case Kind::Variable:
        return program_.is_fixed(node.variable) ? known_[node.variable]
                                                : summaries_[Summaries::of(node.variable)];
      case Kind::Operate:
        if (node.is(op::kIntoConduit) || node.is(op::kOutOfConduit)) return conduit_shape(node);
        learn(facts_after(node));
        return result_shape(*node.operation, node.children);
      case Kind::Call: {
        std::vector<Shape> arguments;
        for (const Node& argument : node.children) arguments.push_back(argument.shape);
        return enter(node.routine, arguments);
      }
      case Kind::Admit:
        return type_shape({node.index});
      case Kind::Fresh:
        return Shape::family(
            {node.index},
            static_cast<std::uint32_t>(program_.declarations.families[{node.index}].named.size()),
            std::numeric_limits<std::uint32_t>::max());
      case Kind::Collect:
        return collection_shape(node);
      case Kind::Gather:
      case Kind::Assign:
        summaries_.flow(Summaries::of(node.variable), node.children[0].shape);
        return Shape::undef();
      case Kind::Commit:
        if (node.variable.valid())
          summaries_.flow(Summaries::of(node.variable), Shape::integers({0, 2}));
        return Shape::undef();
      case Kind::Read:
      case Kind::Members:
      case Kind::Entries:
      case Kind::Remember:
      case Kind::Fetch:
      case Kind::Update:
        return state_shape(node);
      case Kind::Par:
      case Kind::Profile:
        return node.children.empty() ? Shape::undef() : node.children.back().shape;
      case Kind::Fail:
      case Kind::Leave:
        return {};
      case Kind::Local:
        return Shape::undef();
      default:
        return Shape::any();
    }
  }

  void publish() {
    for (const VariableId id : program_.variables.ids()) {
      if (!program_.is_fixed(id)) program_.variables[id].shape = summaries_[Summaries::of(id)];
    }
    for (const RoutineId id : program_.routines.ids()) {
      Routine& routine = program_.routines[id];
      routine.result = summaries_[summaries_.result_of(id)];
      if (visited_[id.index]) continue;
      mark_unreached(routine.body);
      for (const VariableId parameter : routine.parameters)
        program_.variables[parameter].shape = {};
    }
    for (const FunctionId id : program_.storage.ids()) {
      Storage& storage = program_.storage[id];
      storage.values = summaries_[summaries_.values_of(id)];
      for (std::size_t index = 0; index < storage.keys.size(); ++index)
        storage.keys[index] = summaries_[summaries_.keys_of(id, index)];
    }
  }

  Program& program_;
  Summaries summaries_;
  std::vector<bool> visited_;
  /// The shapes of fixed variables at the node being visited, and how to take back what was learnt.
  IdVector<VariableId, Shape> known_;
  Facts trail_;
};

}  // namespace

void infer_shapes(Program& program) { Inference(program).run(); }

}  // namespace asmc::loops
