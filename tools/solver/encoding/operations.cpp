// The table of operations, and its rows for logic, tests, strings and effects.
#include "tools/solver/encoding/operations.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

namespace op = sema::op;

bool is_boolean(Kind kind) { return kind == Kind::Bool; }

/// A truth value or undef.
struct Kleene {
  Term is_true;
  Term is_false;

  Kleene operator!() const { return {is_false, is_true}; }
};

Kleene kleene_at(const Operands& operands, std::size_t index) {
  operands.expect_all(is_boolean);
  const Case* known = operands[index].find(Kind::Bool);
  return known != nullptr ? Kleene{known->guard & known->scalar, known->guard & !known->scalar}
                          : Kleene();
}

Value disjunction(const Operands& operands, Kleene left, Kleene right, bool is_negated) {
  const Term is_true = left.is_true | right.is_true;
  const bool is_two_valued =
      llvm::none_of(operands.values, [](const Value& each) { return each.find(Kind::Undef); });
  const Term is_defined =
      is_two_valued ? boolean(true) : is_true | (left.is_false & right.is_false);
  return if_else(is_defined, truth(is_negated ? !is_true : is_true), undef());
}

/// As CoreASM's connectives, which give undef for any undef operand.
auto strict(Term (*connective)(Term, Term)) {
  return [=](const Operands& operands) {
    operands.expect_all(is_boolean);
    return operands.undef_if(operands[0].is(Kind::Undef) | operands[1].is(Kind::Undef), [&] {
      return truth(connective(operands.boolean_at(0), operands.boolean_at(1)));
    });
  };
}

Term has_kind(const Case& value, std::int64_t mask) {
  using enum sema::ValueKind;
  const auto has = [&](sema::ValueKind kind) {
    return boolean((mask & sema::kind_mask(kind)) != 0);
  };
  constexpr sema::ValueKind kByKind[] = {Undef,   Bool,     Integer, Real,  Real, Char, String,
                                         Element, Element,  Code,    Tuple, List, List, Set,
                                         Range,   Universe, Bag,     List,  Map,  Undef};
  static_assert(std::size(kByKind) == static_cast<std::size_t>(Kind::Broken) + 1);
  if (value.kind() == Kind::Number) return if_else(is_whole(value.scalar), has(Integer), has(Real));
  if (value.kind() == Kind::Code && value.form.index > 0) return has(Closure);
  return has(kByKind[static_cast<std::size_t>(value.kind())]);
}

/// For a test of the first operand that never fails.
auto test_by_case(Term (*test)(const Operands&, const Case&)) {
  return [=](const Operands& operands) {
    Terms ways;
    for (const Case& each : operands[0].cases()) ways.push_back(test(operands, each));
    if (!ways.empty() && llvm::count(ways, ways[0]) == std::ssize(ways)) return truth(ways[0]);
    for (auto [way, each] : llvm::zip(ways, operands[0].cases())) way = each.guard & way;
    return truth(any(ways));
  };
}

std::int64_t literal_at(const Operands& operands, std::size_t index) {
  return operands.integer_at(index).constant().value();
}

const sema::Code* code_in(const Operands& operands, const Case& value) {
  return value.kind() == Kind::Code
             ? &operands.evaluation.model().codes[sema::CodeId{value.form.tag}]
             : nullptr;
}

Term is_list_of(const Operands& operands, const Case& value) {
  operands.gap("the order of this list", value.guard & boolean(value.kind() == Kind::Shuffled));
  return is_sequence(value.kind()) ? equal(length_of(value), operands.integer_at(1))
                                   : boolean(false);
}

std::optional<std::string> known_text(const Value& value) {
  if (!is_constant(value) || value.find(Kind::String) == nullptr) return std::nullopt;
  return text_of(value.cases()[0].scalar->number);
}

/// Only literals are joined. Of any other text nothing is known.
Value joined(const Operands& operands) {
  std::string text;
  for (const Value& operand : operands.values) {
    const std::optional<std::string> part = known_text(operand);
    if (!part) return {{Kind::String}, operands.unknown_result(Sort::Int)};
    text += *part;
  }
  return string(text);
}

Value plus(const Operands& operands) {
  const auto on_lists = [&] {
    return operands.on(0, is_sequence, [&](const Case& left) {
      return operands.on(1, is_sequence,
                         [&](const Case& right) { return concatenated(left, right); });
    });
  };
  const auto without_strings = [&] {
    Term has_collection;
    for (const Value& operand : operands.values) {
      for (const Case& each : operand.cases())
        has_collection = has_collection | (each.guard & boolean(each.contents != nullptr));
    }
    return branch(
        operands.evaluation, has_collection, [&] { return Outcome{on_lists()}; },
        [&] { return Outcome{add_numbers(operands)}; });
  };
  return branch(
             operands.evaluation, operands[0].is(Kind::String) | operands[1].is(Kind::String),
             [&] { return Outcome{joined(operands)}; }, without_strings)
      .value;
}

void add_connectives(OperationTable& table) {
  const auto differ = [](Term left, Term right) { return !equal(left, right); };
  table[&op::kNot] = [](const Operands& x) { return truth(!x.boolean_at(0)); };
  table[&op::kAnd] = [](const Operands& x) { return truth(x.boolean_at(0) & x.boolean_at(1)); };
  table[&op::kOr] = [](const Operands& x) { return truth(x.boolean_at(0) | x.boolean_at(1)); };
  table[&op::kXor] = [=](const Operands& x) {
    return truth(differ(x.boolean_at(0), x.boolean_at(1)));
  };
  table[&op::kLiftedNot] = [](const Operands& x) {
    return x.undef_if(x[0].is(Kind::Undef), [&] { return truth(!x.boolean_at(0)); });
  };
  table[&op::kKleeneOr] = [](const Operands& x) {
    return disjunction(x, kleene_at(x, 0), kleene_at(x, 1), false);
  };
  table[&op::kKleeneAnd] = [](const Operands& x) {
    return disjunction(x, !kleene_at(x, 0), !kleene_at(x, 1), true);
  };
  table[&op::kKleeneImplies] = [](const Operands& x) {
    const Term premise = x.boolean_at(0);
    return disjunction(x, {!premise, premise}, kleene_at(x, 1), false);
  };
  table[&op::kStrictAnd] = strict([](Term left, Term right) { return left & right; });
  table[&op::kStrictOr] = strict([](Term left, Term right) { return left | right; });
  table[&op::kStrictXor] = strict(differ);
  table[&op::kStrictImplies] = strict(implies);
}

void add_tests(OperationTable& table) {
  table[&op::kEqual] = [](const Operands& x) { return truth(equal(x[0], x[1])); };
  table[&op::kIsTrue] = [](const Operands& x) { return truth(x[0].is_true()); };
  table[&op::kHasKind] = test_by_case(
      [](const Operands& x, const Case& each) { return has_kind(each, literal_at(x, 1)); });
  table[&op::kInFamily] = test_by_case([](const Operands& x, const Case& each) {
    return boolean((each.kind() == Kind::Named || each.kind() == Kind::Fresh) &&
                   each.form.tag == literal_at(x, 1));
  });
  table[&op::coreasm::kIsRule] = test_by_case([](const Operands& x, const Case& each) {
    return boolean(code_in(x, each) != nullptr && code_in(x, each)->kind == sema::CodeKind::Rule);
  });
  table[&op::coreasm::kIsListOf] = test_by_case(is_list_of);
  table[&op::coreasm::kIsTagged] = test_by_case([](const Operands& x, const Case& each) {
    const Term is_as_long = is_list_of(x, each);
    return is_as_long.is_false() ? is_as_long : is_as_long & equal(item_at(each, integer(0)), x[2]);
  });
  // A value may remember that it has been checked. Here it is checked each time.
  table[&op::coreasm::kHasKnownType] = [](const Operands&) { return truth(boolean(false)); };
  table[&op::coreasm::kRememberType] = [](const Operands&) { return undef(); };
}

void add_texts_and_effects(OperationTable& table) {
  table[&op::kPlus] = plus;
  table[&op::kFormat] = joined;
  table[&op::kQuote] = [](const Operands& x) {
    return Value({Kind::String}, x.unknown_result(Sort::Int));
  };
  table[&op::asmetal::kJoin] = [](const Operands& x) {
    for (const Value& operand : x.values) expect(x.evaluation, operand, Kind::String, x.span);
    return joined(x);
  };
  table[&op::asmetal::kCodePoint] = [](const Operands& x) {
    return whole(expect(x.evaluation, x[0], Kind::Char, x.span));
  };
  for (const sema::Operation* unseen : {&op::kDebug, &op::kCover, &op::coreasm::kWarn}) {
    table[unseen] = [](const Operands&) { return Value(); };
  }
  table[&op::kPrint] = [](const Operands& x) {
    x.evaluation.note_output(boolean(true));
    return Value();
  };
  table[&op::kChoose] = [](const Operands& x) {
    return whole(any_between(integer(0), x.integer_at(0) - integer(1), x.evaluation.new_choice()));
  };
  table[&op::kChooseFraction] = [](const Operands& x) {
    const Term drawn = x.evaluation.new_choice().scalar(Sort::Real, {0, 1});
    return Value({Kind::Real}, if_else(less(drawn, integer(1)), drawn, integer(0)));
  };
}

OperationTable make_table() {
  OperationTable table;
  for (const auto add :
       {add_connectives, add_tests, add_texts_and_effects, add_arithmetic, add_lists, add_sets})
    add(table);
  return table;
}

}  // namespace

Value operate(Evaluation& evaluation, const sema::Operation& operation, Values operands,
              Span span) {
  static const OperationTable kTable = make_table();
  const auto row = kTable.find(&operation);
  if (row != kTable.end()) return row->second({evaluation, operation, std::move(operands), span});
  const std::string_view name = operation.name();
  return evaluation.gap(span,
                        "the operation '" + std::string(name.substr(name.find('.') + 1)) + "'");
}

Term is_number(const Value& value) {
  return any({value.is(Kind::Integer), value.is(Kind::Real), value.is(Kind::Number)});
}

Term number_in(const Value& value) {
  std::optional<Term> found;
  for (const Case& each : value.cases()) {
    if (is_numeric(each.kind()))
      found = found ? if_else(each.guard, each.scalar, *found) : each.scalar;
  }
  return found.value_or(integer(0));
}

Term Operands::number_at(std::size_t index) const {
  for (const Case& each : values[index].cases()) {
    if (!is_numeric(each.kind()))
      fail_if(each.guard, std::string("a number is due here, but the value may be ") +
                              (each.kind() == Kind::Undef ? "undef" : "none"));
  }
  return number_in(values[index]);
}

Members Operands::members_at(std::size_t index) const {
  Bindings members;
  add_members(evaluation, values[index], span, members);
  return {members.generators, members.is_ordered, members.is_exact};
}

Value Operands::on(std::size_t index, Test test,
                   llvm::function_ref<Value(const Case&)> compute) const {
  return branch_by_case(evaluation, values[index],
                        [&](const Case& each) -> Outcome {
                          if (test(each.kind())) return {compute(each)};
                          if (each.kind() == Kind::Shuffled) return {gap("the order of this list")};
                          if (each.contents || each.kind() == Kind::String)
                            return {gap("this operation on such a value")};
                          fail_if(boolean(true), "this may be no collection");
                          return {};
                        })
      .value;
}

void Operands::expect_all(Test test) const {
  for (const Value& operand : values) {
    for (const Case& each : operand.cases()) {
      if (each.kind() != Kind::Undef && !test(each.kind()))
        fail_if(each.guard, "an operand may be of the wrong kind");
    }
  }
}

Value Operands::undef_if(Term condition, llvm::function_ref<Value()> compute) const {
  return branch(
             evaluation, condition, [] { return Outcome{undef()}; },
             [&] { return Outcome{compute()}; })
      .value;
}

}  // namespace asmc::solver
