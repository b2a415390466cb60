// Gives every node, variable, routine and function the shape of the values that it can have. This
// is the type inference for both languages: an abstract interpretation of the whole program, to a
// fixed point. It rewrites nothing, and rejects nothing; what cannot be reached gets the empty
// shape.

#include <algorithm>
#include <limits>
#include <map>
#include <tuple>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/agenda.h"
#include "lowering/analysis/facts.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/analysis/summaries.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

Shape completes_if(const Shape& shape) { return shape.is_empty() ? Shape() : Shape::undef(); }

/// A data type's number, the index of a variant, and a position in its list.
using Field = std::tuple<std::int64_t, std::int64_t, std::int64_t>;

std::int64_t integer_of(const Node& constant) { return std::get<std::int64_t>(constant.constant); }

// The operands begin with the type's number and the tag.
Field field_of(const Node& construct, std::size_t operand) {
  return {integer_of(construct.children[0]),
          std::get<sema::Element>(construct.children[1].constant).index, operand - 1};
}

std::map<Field, std::size_t> number_fields(const Program& program) {
  std::map<Field, std::size_t> numbers;
  for (const Routine& routine : program.routines) {
    walk(routine.body, [&](const Node& node) {
      if (!node.is(op::kConstruct)) return;
      for (std::size_t operand = 2; operand < node.children.size(); ++operand)
        numbers.try_emplace(field_of(node, operand), numbers.size());
    });
  }
  return numbers;
}

class Inference {
 public:
  explicit Inference(Program& program)
      : program_(program),
        fields_(number_fields(program)),
        summaries_(program, fields_.size()),
        agenda_(summaries_) {}

  void run() {
    constexpr int kNarrowingRounds = 3;
    grow();
    bool is_settled = false;
    for (int round = 0; round < kNarrowingRounds && !is_settled; ++round) {
      summaries_.begin_narrowing_round();
      visit_program();
      is_settled = !summaries_.end_narrowing_round();
    }
    if (!is_settled) grow();
    publish();
  }

 private:
  void grow() {
    visit_program();
    while (Part* part = agenda_.next()) revisit(*part);
  }

  void visit_program() {
    agenda_ = Agenda(summaries_);
    visit_part(agenda_.part_of(nullptr));
  }

  void revisit(Part& part) {
    if (part.outer == nullptr) return visit_part(part);
    const Shape shape = part.node->shape;
    const Knowledge learnt = part.after;
    visit_part(part);
    if (part.node->shape != shape || part.after != learnt) agenda_.note_change(part);
  }

  void visit_part(Part& part) {
    Part* const interrupted = std::exchange(current_, &part);
    Knowledge around = std::exchange(known_, part.before);
    const std::size_t start = visited_nodes_;
    part.is_stale = false;
    ++part.visits;
    if (part.node == nullptr) {
      visit_outside();
    } else if (part.routine.valid()) {
      visit_routine(part.routine);
    } else {
      visit(*part.node);
    }
    part.cost += visited_nodes_ - start;
    part.after = std::exchange(known_, std::move(around));
    current_ = interrupted;
  }

  const Shape& visit_as_part(Node& node) {
    if (node.children.empty()) return visit(node);
    Part& part = agenda_.part_of(&node);
    part.outer = current_;
    part.before = known_;
    visit_part(part);
    known_ = part.after;
    return node.shape;
  }

  const Shape& read(Summaries::Key key) {
    agenda_.note_read(key, *current_);
    return summaries_[key];
  }

  void flow(Summaries::Key key, const Shape& shape) {
    if (summaries_.flow(key, shape, current_->visits)) agenda_.note_growth(key);
  }

  void visit_outside() {
    visited_nodes_ += summaries_.size();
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
  Shape type_shape(sema::TypeId id) {
    const sema::Type& type = program_.declarations.types[id];
    Shape declared = shape_of_type(id, program_.declarations);
    if (type.kind != sema::TypeKind::Element || !type.members) return declared;
    const RoutineId members = program_.entries[program_.entry_of.at(*type.members)].routine;
    return join(declared, read(summaries_.result_of(members)).item());
  }

  Shape input_shape(FunctionId id) {
    return join(type_shape(program_.function(id).result), Shape::undef());
  }

  // A host program may set a shared location at any time, also one that is never fetched.
  void store_from_outside(FunctionId id) {
    const sema::Function& function = program_.function(id);
    if (function.role == sema::Role::Shared) flow(summaries_.values_of(id), input_shape(id));
    if (!function.opaque) return;
    flow(summaries_.values_of(id), Shape::any());
    for (std::size_t index = 0; index < function.parameters.size(); ++index) {
      flow(summaries_.keys_of(id, index), Shape::any());
    }
  }

  // The scheduler runs the agents that have a program; with services, it may run any.
  std::vector<Shape> step_arguments() {
    const auto& scheduling = program_.declarations.scheduling;
    if (!scheduling) return {};
    if (program_.storage[scheduling->program].is_lazy) return {Shape::any(), Shape::any()};
    const Shape& agents = read(summaries_.keys_of(scheduling->program, 0));
    const Shape programs = contents(scheduling->program);
    if (!program_.declarations.services) return {agents, programs.without(kinds::kUndef)};
    return {join(agents, read(summaries_.keys_of(scheduling->agents, 0))), programs};
  }

  // Only the first call visits the callee at once. The agenda has it visited for the others.
  void enter(RoutineId id, const std::vector<Shape>& arguments) {
    Routine& routine = program_.routines[id];
    for (std::size_t index = 0; index < arguments.size(); ++index)
      flow(Summaries::of(routine.parameters[index]), arguments[index]);
    Part& body = agenda_.part_of(&routine.body);
    body.routine = id;
    if (body.visits == 0) visit_part(body);
  }

  void visit_routine(RoutineId id) {
    Routine& routine = program_.routines[id];
    for (const VariableId parameter : routine.parameters)
      bind(parameter, read(Summaries::of(parameter)));
    const Shape& result = visit(routine.body);
    flow(summaries_.result_of(id), routine.gives_value ? result : completes_if(result));
    if (routine.is_lookup) flow(summaries_.result_of(id), Shape::undef());
  }

  Shape contents(FunctionId id) {
    return join(read(summaries_.values_of(id)), program_.storage[id].unwritten());
  }

  void bind(VariableId variable, const Shape& shape) {
    if (program_.is_fixed(variable)) {
      program_.variables[variable].shape = shape;
    } else {
      flow(Summaries::of(variable), shape);
    }
  }

  // Visits what may be skipped or left early, so that nothing learnt inside holds afterwards.
  Shape visit_aside(Node& node, const Facts& facts = {}) {
    Knowledge around = known_;
    known_.learn(facts, program_);
    Shape shape = visit_as_part(node);
    known_ = std::move(around);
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
  bool visit_children(Node& parent) {
    bool is_reached = true;
    for (Node& node : parent.children) {
      if (is_reached) {
        is_reached = !(parent.kind == Kind::Par ? visit_as_part(node) : visit(node)).is_empty();
      } else {
        mark_unreached(node);
      }
    }
    return is_reached;
  }

  const Shape& visit(Node& node) {
    ++visited_nodes_;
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
    if (yes.is_empty() != no.is_empty()) known_.learn(facts_if(guard, no.is_empty()), program_);
    return join(yes, no);
  }

  Shape visit_short_circuit(Node& node) {
    const bool is_reached = !visit(node.children[0]).is_empty();
    visit_if_reached(is_reached, node.children[1], facts_for_right_operand(node));
    return is_reached ? result_shape(*node.operation, node.children) : Shape();
  }

  Shape visit_binder(Node& node) {
    const Shape& source = visit(node.children[0]);
    if (node.children[0].is(op::kUnassigned)) return visit(node.children[1]);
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
        const Shape& found = visit(node.children[0]);
        return join(found.without(kinds::kUnset),
                    visit_if_reached(found.may_be(kinds::kUnset), node.children[1]));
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
        return visit_children(node) ? shape_from_children(node) : Shape();
    }
  }

  void store(const Node& node, const Shape& value) { store(node.function, node, value); }

  void store(FunctionId function, const Node& node, const Shape& value) {
    flow(summaries_.values_of(function), value);
    for (std::size_t index = 0; index < node.arguments().size(); ++index) {
      flow(summaries_.keys_of(function, index), node.arguments()[index].shape);
    }
  }

  Shape state_shape(const Node& node) {
    constexpr Kinds kSet = sema::kind_mask(ValueKind::Set);
    switch (node.kind) {
      case Kind::Read:
        return program_.storage[node.function].is_established(node)
                   ? read(summaries_.values_of(node.function))
                   : contents(node.function);
      case Kind::Members:
        return Shape::collection(kSet, read(summaries_.keys_of(node.function, 0)));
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
          input = read(summaries_.values_of(*origin));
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

  Shape collection_shape(const Node& collect) {
    const Node item{.shape = read(Summaries::of(collect.variable))};
    Shape shape = result_shape(*collect.operation, item);
    shape.fields = nullptr;
    return shape;
  }

  Shape conduit_shape(const Node& node) {
    const Summaries::Key conduit =
        summaries_.of_conduit(static_cast<std::size_t>(integer_of(node.children[0])));
    if (node.is(op::kOutOfConduit)) return join(read(conduit), Shape::undef());
    flow(conduit, node.children[1].shape);
    return node.children[1].shape;
  }

  // What comes out of a field has gone into it, however deep the data are nested.
  Shape operation_shape(const Node& node) {
    if (node.is(op::kIntoConduit) || node.is(op::kOutOfConduit)) return conduit_shape(node);
    known_.learn(facts_after(node), program_);
    if (node.is(op::kConstruct)) {
      for (std::size_t operand = 2; operand < node.children.size(); ++operand) {
        flow(summaries_.of_field(fields_.at(field_of(node, operand))),
             node.children[operand].shape);
      }
    } else if (node.is(op::kField) && node.children[0].shape.data.number != 0) {
      const auto found = fields_.find({node.children[0].shape.data.number,
                                       integer_of(node.children[1]), integer_of(node.children[2])});
      return found == fields_.end() ? Shape() : read(summaries_.of_field(found->second));
    }
    return result_shape(*node.operation, node.children);
  }

  Shape shape_from_children(Node& node) {
    switch (node.kind) {
      case Kind::Constant:
        return Shape::of(node.constant);
      case Kind::Variable:
        return program_.is_fixed(node.variable) ? known_.shape_of(node.variable, program_)
                                                : read(Summaries::of(node.variable));
      case Kind::Operate:
        return operation_shape(node);
      case Kind::Call: {
        std::vector<Shape> arguments;
        for (const Node& argument : node.children) arguments.push_back(argument.shape);
        enter(node.routine, arguments);
        return read(summaries_.result_of(node.routine));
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
        flow(Summaries::of(node.variable), node.children[0].shape);
        return Shape::undef();
      case Kind::Commit:
        if (node.variable.valid()) flow(Summaries::of(node.variable), Shape::integers({0, 2}));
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
      if (agenda_.has_part(&routine.body)) continue;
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
  std::map<Field, std::size_t> fields_;
  Summaries summaries_;
  Agenda agenda_;
  /// The part being visited, and what is known at the node being visited.
  Part* current_ = nullptr;
  Knowledge known_;
  std::size_t visited_nodes_ = 0;
};

}  // namespace

void infer_shapes(Program& program) { Inference(program).run(); }

}  // namespace asmc::loops
