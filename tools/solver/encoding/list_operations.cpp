// The operations that go by positions.
#include "sema/ir/operations.h"
#include "tools/solver/encoding/operations.h"

namespace asmc::solver {
namespace {

namespace op = sema::op;

bool has_positions(Kind kind) { return is_sequence(kind) || kind == Kind::Tuple; }

/// For an operation whose operand at that index is a list.
auto on_list(Value (*compute)(const Operands&, const Case&), std::size_t index = 0) {
  return [=](const Operands& x) {
    return x.on(index, is_sequence, [&](const Case& list) { return compute(x, list); });
  };
}

Term last_position(const Case& list) { return length_of(list) - integer(1); }
Term is_empty(const Case& list) { return equal(length_of(list), integer(0)); }

Term checked_position(const Operands& x, Term position, Term last) {
  x.fail_if(less(position, integer(0)) | less(last, position),
            "the position may be outside the list");
  return position;
}

/// One of CoreASM's counts, which must be whole.
Term count_at(const Operands& x, std::size_t index, std::int64_t least) {
  const Term count = x.number_at(index);
  x.fail_if(less(count, integer(least)) | !is_whole(count), "this may be no position or count");
  return floor_of(count);
}

Value inserted(const Case& list, Term place, const Value& item) {
  return tabulate(length_of(list) + integer(1), [&](Term position) {
    const Value moved = if_else(less(position, place), item_at(list, position),
                                item_at(list, position - integer(1)));
    return if_else(equal(position, place), item, moved);
  });
}

Value appended(const Case& list, const Value& item) {
  const Term length = length_of(list);
  return tabulate(length + integer(1), [&](Term position) {
    return if_else(less(position, length), item_at(list, position), item);
  });
}

Value replaced(const Operands& x, const Case& list, Term place) {
  checked_position(x, place, last_position(list));
  return tabulate(length_of(list), [&](Term position) {
    return if_else(equal(position, place), x[2], item_at(list, position));
  });
}

/// -1 if there is none.
Term first_position(const Case& list, const Value& item) {
  const auto is_at = [&](Term position) {
    return all({at_most(integer(0), position), less(position, length_of(list)),
                equal(item_at(list, position), item)});
  };
  if (list.contents->generators.empty()) {
    Term found = integer(-1);
    for (auto index = std::ssize(list.contents->fields); index-- > 0;)
      found = if_else(is_at(integer(index)), integer(index), found);
    return found;
  }
  const Term position = new_variable(Sort::Int);
  const Term earlier = new_variable(Sort::Int);
  const Term is_first =
      is_at(position) & !exists({earlier}, is_at(earlier) & less(earlier, position));
  return witness({position}, is_first)(if_else(is_first, position, integer(-1)));
}

Value without_first(const Operands& x, const Case& list) {
  const Term place = first_position(list, x[1]);
  const Term is_there = at_most(integer(0), place);
  return tabulate(length_of(list) - if_else(is_there, integer(1), integer(0)), [&](Term position) {
    return if_else(is_there & at_most(place, position), item_at(list, position + integer(1)),
                   item_at(list, position));
  });
}

Value rest(const Operands&, const Case& list) { return slice(list, integer(1), length_of(list)); }

/// Counting from 1. Undef if there is no such position.
Value item_or_undef(const Case& list, Term number) {
  const Term is_there =
      all({is_whole(number), at_most(integer(1), number), at_most(number, length_of(list))});
  return if_else(is_there, item_at(list, floor_of(number) - integer(1)), undef());
}

Value applied_collection(const Operands& x, const Value& collection, const Value& argument) {
  return by_case(collection, [&](const Case& each) {
    if (is_sequence(each.kind()))
      return if_else(is_number(argument), item_or_undef(each, number_in(argument)), undef());
    if (each.kind() == Kind::Map) return look_up(each, argument);
    if (each.kind() == Kind::Set || each.kind() == Kind::Universe)
      return truth(contains(each, argument));
    return each.contents ? x.gap("such a collection as a function", each.guard) : undef();
  });
}

Value applied_other(const Operands& x) {
  const Values& arguments = x[1].cases().at(0).contents->fields;
  return x.on(
      0, [](Kind kind) { return kind >= Kind::Record && kind != Kind::Range; },
      [&](const Case& each) {
        return arguments.size() == 1 ? applied_collection(x, value_of(each), arguments[0])
                                     : undef();
      });
}

void add_asmetal_lists(OperationTable& table) {
  namespace asmetal = op::asmetal;
  using X = const Operands&;
  table[&asmetal::kLast] = on_list([](X x, const Case& list) {
    return item_at(list, checked_position(x, last_position(list), last_position(list)));
  });
  table[&asmetal::kTail] = on_list([](X x, const Case& list) {
    x.fail_if(is_empty(list), "the list may be empty");
    return rest(x, list);
  });
  table[&asmetal::kConcatenate] = on_list([](X x, const Case& left) {
    return x.on(1, is_sequence, [&](const Case& right) { return concatenated(left, right); });
  });
  table[&asmetal::kWithoutFirst] = on_list(without_first);
  table[&asmetal::kIndexOf] =
      on_list([](X x, const Case& list) { return whole(first_position(list, x[1])); });
  table[&asmetal::kInsertAt] = on_list([](X x, const Case& list) {
    return inserted(list, checked_position(x, x.integer_at(1), length_of(list)), x[2]);
  });
  table[&asmetal::kReplaceAt] =
      on_list([](X x, const Case& list) { return replaced(x, list, x.integer_at(1)); });
  table[&asmetal::kSlice] = on_list([](X x, const Case& list) {
    const Term end = checked_position(x, x.integer_at(2), length_of(list));
    return slice(list, checked_position(x, x.integer_at(1), end), end);
  });
}

void add_coreasm_lists(OperationTable& table) {
  namespace coreasm = op::coreasm;
  using X = const Operands&;
  table[&coreasm::kHead] =
      on_list([](X, const Case& list) { return item_or_undef(list, integer(1)); });
  table[&coreasm::kLast] =
      on_list([](X, const Case& list) { return item_or_undef(list, length_of(list)); });
  table[&coreasm::kNth] =
      on_list([](X x, const Case& list) { return item_or_undef(list, count_at(x, 1, 1)); });
  table[&coreasm::kTail] = on_list(rest);
  table[&coreasm::kAllButLast] =
      on_list([](X, const Case& list) { return slice(list, integer(0), last_position(list)); });
  table[&coreasm::kTake] =
      on_list([](X x, const Case& list) { return slice(list, integer(0), count_at(x, 1, 0)); });
  table[&coreasm::kDrop] = on_list(
      [](X x, const Case& list) { return slice(list, count_at(x, 1, 0), length_of(list)); });
  table[&coreasm::kSetNth] = on_list(
      [](X x, const Case& list) { return replaced(x, list, count_at(x, 1, 1) - integer(1)); });
  table[&coreasm::kRemoveFirst] = on_list(without_first);
  table[&coreasm::kReverse] = on_list([](X, const Case& list) {
    return tabulate(length_of(list),
                    [&](Term position) { return item_at(list, last_position(list) - position); });
  });
  table[&coreasm::kApplyCollection] = [](X x) { return applied_collection(x, x[0], x[1]); };
  table[&coreasm::kApplyOther] = applied_other;
}

}  // namespace

Value list_in_order(const Generators& items) {
  Values certain;
  auto next = items.begin();
  for (; next != items.end() && next->guard.is_true(); ++next) certain.push_back(next->item);
  Value list = list_of(std::move(certain));
  for (; next != items.end(); ++next)
    list = if_else(next->guard, appended(list.cases()[0], next->item), list);
  return list;
}

void add_lists(OperationTable& table) {
  using X = const Operands&;
  table[&op::kMakeList] = [](X x) { return list_of(x.values); };
  table[&op::kMakeTuple] = [](X x) { return with_fields(Kind::Tuple, x.values); };
  table[&op::kItemAt] = [](X x) {
    return x.on(0, has_positions, [&](const Case& list) {
      return item_at(list, checked_position(x, x.integer_at(1), last_position(list)));
    });
  };
  table[&op::kAppend] = table[&op::coreasm::kEnqueue] =
      on_list([](X x, const Case& list) { return appended(list, x[1]); });
  table[&op::asmetal::kPrepend] = table[&op::coreasm::kCons] =
      on_list([](X x, const Case& list) { return inserted(list, integer(0), x[0]); }, 1);
  add_asmetal_lists(table);
  add_coreasm_lists(table);
}

}  // namespace asmc::solver
