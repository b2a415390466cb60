// The operations that go by members: on sets, ranges and maps, and on any collection.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "tools/solver/encoding/operations.h"

namespace asmc::solver {
namespace {

namespace op = sema::op;

/// A set of so many members has its subsets listed.
constexpr std::size_t kMostListedForSubsets = 3;

bool is_plain_set(Kind kind) { return kind == Kind::Set; }
bool is_map(Kind kind) { return kind == Kind::Map; }
bool is_enumerable(Kind kind) { return kind >= Kind::Tuple && kind <= Kind::Map; }
bool holds_items(Kind kind) { return is_enumerable(kind) && kind != Kind::Range; }

const Generators& generators_of(const Case& set) { return set.contents->generators; }

Generators certain_items(const Values& items) {
  Generators generators;
  for (const Value& item : items) generators.push_back({{}, boolean(true), item});
  return generators;
}

Generators united(Generators left, const Generators& right) {
  llvm::append_range(left, right);
  return left;
}

Generators set_union(const Case& left, const Case& right) {
  return united(generators_of(left), generators_of(right));
}
Generators set_intersection(const Case& left, const Case& right) {
  return filtered(generators_of(left), [&](const Value& item) { return contains(right, item); });
}
Generators set_difference(const Case& left, const Case& right) {
  return filtered(generators_of(left), [&](const Value& item) { return !contains(right, item); });
}

using SetOperation = Generators (*)(const Case&, const Case&);

auto on_sets(SetOperation combine) {
  return [=](const Operands& x) {
    return x.on(0, is_plain_set, [&](const Case& left) {
      return x.on(1, is_plain_set, [&](const Case& right) {
        return collection_of(Kind::Set, combine(left, right));
      });
    });
  };
}

/// As CoreASM's operators, which give undef for an undef operand.
auto on_sets_or_undef(SetOperation combine) {
  return [=](const Operands& x) {
    x.expect_all([](Kind kind) { return kind == Kind::Set || kind == Kind::Bag; });
    return x.undef_if(x[0].is(Kind::Undef) | x[1].is(Kind::Undef),
                      [&] { return on_sets(combine)(x); });
  };
}

Value is_subset(const Operands& x, std::size_t inner, std::size_t outer) {
  const Generators members = x.members_at(inner).generators;
  return x.on(outer, is_enumerable, [&](const Case& all_members) {
    return truth(!is_any(
        filtered(members, [&](const Value& item) { return !contains(all_members, item); })));
  });
}

/// A member is in a subset if a Boolean variable says so. Where the members are not listed, the
/// subsets are numbered, and nothing is known of the one that has a number.
Value subsets(const Case& set) {
  const Generators& members = generators_of(set);
  Generators result;
  if (members.size() <= kMostListedForSubsets &&
      llvm::all_of(members, [](const Generator& each) { return each.variables.empty(); })) {
    for (std::size_t bits = 0; bits < std::size_t{1} << members.size(); ++bits) {
      Values items;
      Term exists_in_set = boolean(true);
      for (std::size_t index = 0; index < members.size(); ++index) {
        if ((bits >> index & 1U) == 0) continue;
        items.push_back(members[index].item);
        exists_in_set = exists_in_set & members[index].guard;
      }
      result.push_back({{}, exists_in_set, collection_of(Kind::Set, certain_items(items))});
    }
    return collection_of(Kind::Set, std::move(result));
  }
  Terms variables;
  for (Generator member : members) {
    variables.push_back(new_variable(member.variables.empty() ? Sort::Bool : Sort::Int));
    Terms arguments = member.variables;
    arguments.push_back(variables.back());
    member.guard = member.guard &
                   (member.variables.empty() ? variables.back() : unknown(Sort::Bool, arguments));
    result.push_back(std::move(member));
  }
  return collection_of(Kind::Set,
                       {{variables, boolean(true), collection_of(Kind::Set, std::move(result))}});
}

Value stepped_range(const Operands& x, Kind kind, Term first, Term last, Term step) {
  if (step.constant() == 1) return integer_range(kind, first, last);
  if (!(step.constant() > 1)) return x.gap("a range whose step is no constant");
  const Value positions = integer_range(kind, integer(0), quotient(last - first, step));
  Generators members = generators_of(positions.cases()[0]);
  for (Generator& member : members) member.item = whole(first + step * number_in(member.item));
  return collection_of(kind, std::move(members));
}

Value number_range(const Operands& x) {
  const Term first = x.number_at(0);
  const Term last = x.number_at(1);
  const Term step = x.number_at(2);
  x.fail_if(less(last, first), "the range may end before it starts");
  x.gap("a range of fractions", !(is_whole(first) & is_whole(step)));
  return stepped_range(x, Kind::Range, floor_of(first), floor_of(last), floor_of(step));
}

Term sum_by(const Operands& x, llvm::function_ref<Term(const Value&)> weight) {
  const Members members = x.members_at(0);
  if (members.is_exact) return sum_of(members, weight);
  x.gap("a sum over these members");
  return integer(0);
}

Term has_other_than_numbers(const Operands& x) {
  return is_any(filtered(x.members_at(0).generators, [](const Value& item) {
    const bool is_sure =
        llvm::all_of(item.cases(), [](const Case& each) { return is_numeric(each.kind()); });
    return is_sure ? boolean(false) : !is_number(item);
  }));
}

Value asmetal_sum(const Operands& x) {
  x.fail_if(has_other_than_numbers(x), "an item of this sum may be no number");
  const Term total = sum_by(x, number_in);
  if (x.operation.yield() == sema::Yield::Int)
    return total->sort == Sort::Int ? whole(total) : x.gap("a sum of mixed numbers");
  x.evaluation.encoding.idealizations.has_exact_reals = true;
  return {{Kind::Real}, to_real(total)};
}

/// As CoreASM's functions of any collection, which give undef for anything else.
Value on_any_collection(const Operands& x,
                        llvm::function_ref<Value(const Operands&, const Case&)> compute) {
  return branch_by_case(
             x.evaluation, x[0],
             [&](const Case& each) -> Outcome {
               if (each.kind() == Kind::String) return {x.gap("a string as a collection")};
               return {is_enumerable(each.kind())
                           ? compute({x.evaluation, x.operation, {value_of(each)}, x.span}, each)
                           : undef()};
             })
      .value;
}

Value coreasm_sum(const Operands& x, const Case& /*collection*/) {
  const Term total = sum_by(x, number_in);
  x.evaluation.encoding.idealizations.has_exact_reals |= total->sort == Sort::Real;
  return if_else(has_other_than_numbers(x), undef(), number(total));
}

auto extreme_member(Term (*better)(Term, Term)) {
  return [=](const Operands& operands) {
    return on_any_collection(operands, [&](const Operands& x, const Case& collection) {
      x.gap("the least or greatest of other values than numbers", has_other_than_numbers(x));
      Value best = undef();
      for (const Generator& member : members_of(collection).generators) {
        if (!member.variables.empty())
          return x.gap("the least or greatest of an unbounded collection");
        const Term candidate = number_in(member.item);
        best = if_else(
            member.guard,
            number(if_else(best.is(Kind::Undef), candidate, better(number_in(best), candidate))),
            best);
      }
      return best;
    });
  };
}

auto converted(const sema::Operation& maker) {
  return [&maker](const Operands& x) {
    Bindings items;
    add_members(x.evaluation, x[0], x.span, items);
    return gather(x.evaluation, maker, items, x.span);
  };
}

Value with_pairs(const Operands& x) {
  return x.on(0, is_map, [&](const Case& map) {
    return x.on(1, is_map, [&](const Case& more) {
      const Generators kept = filtered(generators_of(map), [&](const Value& pair) {
        return !is_any(filtered(members_of(more).generators, [&](const Value& other) {
          return equal(key_of(other), key_of(pair));
        }));
      });
      return collection_of(Kind::Map, united(kept, generators_of(more)));
    });
  });
}

/// The map of a function's `initially` term.
Value tabulated(const Operands& x, const Case& table) {
  const std::int64_t arity = x.integer_at(1).constant().value();
  Generators pairs = members_of(table).generators;
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    Generator& pair = pairs[index];
    if (table.kind() == Kind::Set) pair.item = list_of({pair.item, truth(boolean(true))});
    if (table.kind() == Kind::List)
      pair.item = list_of({whole(integer(static_cast<std::int64_t>(index) + 1)), pair.item});
    const Value key = key_of(pair.item);
    const bool is_spread = key.cases().size() == 1 && key.find(Kind::List) != nullptr &&
                           length_of(key.cases()[0]).constant() == arity;
    if (!pair.variables.empty() || (arity > 1 && !is_spread)) return x.gap("such initial values");
  }
  return collection_of(Kind::Map, std::move(pairs));
}

void add_asmetal_sets(OperationTable& table) {
  namespace asmetal = op::asmetal;
  using X = const Operands&;
  table[&asmetal::kSetUnion] = on_sets(set_union);
  table[&asmetal::kIntersect] = on_sets(set_intersection);
  table[&asmetal::kSubtract] = on_sets(set_difference);
  table[&asmetal::kSymmetricDifference] = on_sets([](const Case& one, const Case& other) {
    return united(set_difference(one, other), set_difference(other, one));
  });
  table[&asmetal::kIncludesAll] = [](X x) { return is_subset(x, 1, 0); };
  table[&asmetal::kPowerset] = [](X x) { return x.on(0, is_plain_set, subsets); };
  table[&asmetal::kIncluding] = [](X x) {
    return x.on(0, is_plain_set, [&](const Case& set) {
      return collection_of(Kind::Set, united(generators_of(set), certain_items({x[1]})));
    });
  };
  table[&asmetal::kExcluding] = [](X x) {
    return x.on(0, is_plain_set, [&](const Case& set) {
      return collection_of(Kind::Set, filtered(generators_of(set), [&](const Value& item) {
                             return !equal(item, x[1]);
                           }));
    });
  };
  table[&asmetal::kIntSum] = table[&asmetal::kRealSum] = asmetal_sum;
  table[&asmetal::kCount] = [](X x) {
    return whole(sum_by(
        x, [&](const Value& item) { return if_else(equal(item, x[1]), integer(1), integer(0)); }));
  };
  table[&asmetal::kLookUp] = [](X x) {
    return x.on(0, is_map, [&](const Case& map) { return look_up(map, x[1]); });
  };
  table[&asmetal::kAssign] = [](X x) {
    return x.on(0, is_map, [&](const Case& map) {
      return map_of(generators_of(map), certain_items({list_of({x[1], x[2]})}));
    });
  };
  table[&asmetal::kMerge] = with_pairs;
}

void add_coreasm_sets(OperationTable& table) {
  namespace coreasm = op::coreasm;
  using X = const Operands&;
  table[&coreasm::kUnion] = on_sets_or_undef(set_union);
  table[&coreasm::kIntersect] = on_sets_or_undef(set_intersection);
  table[&coreasm::kDifference] = on_sets_or_undef(set_difference);
  table[&coreasm::kSubset] = [](X x) {
    x.gap("'subset' of undef", x[0].is(Kind::Undef) | x[1].is(Kind::Undef));
    return is_subset(x, 0, 1);
  };
  table[&coreasm::kMemberOf] = [](X x) {
    return x.undef_if(x[1].is(Kind::Undef), [&] {
      return x.on(1, is_enumerable, [&](const Case& each) { return truth(contains(each, x[0])); });
    });
  };
  table[&coreasm::kSize] = [](X x) {
    return x.on(0, is_enumerable, [](const Case& each) { return whole(size_of(each)); });
  };
  table[&coreasm::kCardinality] = [](X x) {
    return on_any_collection(x, [](X, const Case& each) { return whole(size_of(each)); });
  };
  table[&coreasm::kExactSum] = [](X x) { return on_any_collection(x, coreasm_sum); };
  table[&coreasm::kLeast] = extreme_member(minimum);
  table[&coreasm::kGreatest] = extreme_member(maximum);
  table[&coreasm::kAsUniverse] = [](X x) {
    return x.on(0, is_set,
                [](const Case& set) { return collection_of(Kind::Universe, generators_of(set)); });
  };
  table[&coreasm::kAddPairs] = with_pairs;
  table[&coreasm::kTabulate] = [](X x) {
    return x.on(
        0, [](Kind kind) { return kind == Kind::List || kind == Kind::Set || kind == Kind::Map; },
        [&](const Case& each) { return tabulated(x, each); });
  };
  table[&coreasm::kKeepKind] = [](X x) {
    return x.on(
        0, [](Kind kind) { return kind == Kind::List || kind == Kind::Set; },
        [&](const Case& each) {
          return each.kind() == Kind::List ? x[1]
                                           : collection_of(Kind::Set, x.members_at(1).generators);
        });
  };
}

}  // namespace

Value gather(Evaluation& evaluation, const sema::Operation& maker, const Bindings& items,
             Span span) {
  if (&maker == &op::kMakeSet) return collection_of(Kind::Set, items.generators);
  if (!items.is_exact) return evaluation.gap(span, "a list or a bag of these members");
  if (&maker == &op::kMakeBag) return collection_of(Kind::Bag, items.generators);
  if (&maker == &op::kMakeList)
    return items.is_ordered ? list_in_order(items.generators)
                            : collection_of(Kind::Shuffled, items.generators);
  const auto is_pair = [](const Generator& each) {
    return llvm::all_of(each.item.cases(), [](const Case& list) {
      return list.kind() == Kind::List && length_of(list).constant() == 2;
    });
  };
  if (!items.is_ordered || !llvm::all_of(items.generators, is_pair))
    return evaluation.gap(span, "a map of these pairs");
  return map_of({}, items.generators);
}

void add_sets(OperationTable& table) {
  using X = const Operands&;
  table[&op::kMakeSet] = table[&op::kMakeBag] = table[&op::kMakeMap] = [](X x) {
    return gather(x.evaluation, x.operation, {certain_items(x.values)}, x.span);
  };
  table[&op::kToList] = converted(op::kMakeList);
  table[&op::kToSet] = converted(op::kMakeSet);
  table[&op::kToBag] = converted(op::kMakeBag);
  table[&op::kToMap] = converted(op::kMakeMap);
  table[&op::kIntRange] = [](X x) {
    return stepped_range(x, Kind::Set, x.integer_at(0), x.integer_at(1), x.integer_at(2));
  };
  table[&op::kNumberRange] = number_range;
  table[&op::kItemCount] = [](X x) {
    return x.on(0, holds_items, [](const Case& each) { return whole(size_of(each)); });
  };
  table[&op::kContains] = [](X x) {
    return x.on(
        0, [](Kind kind) { return holds_items(kind) || kind == Kind::Undef; },
        [&](const Case& each) {
          return truth(each.contents ? contains(each, x[1]) : boolean(false));
        });
  };
  add_asmetal_sets(table);
  add_coreasm_sets(table);
}

}  // namespace asmc::solver
