// Tries each law that sema/ir/operations.def claims on the runtime's operation of that name.

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/format.h>
#include <asmc/integers.h>
#include <asmc/library/asmetal.h>
#include <asmc/library/coreasm_collections.h>
#include <asmc/logic.h>
#include <asmc/numbers.h>
#include <asmc/operations.h>
#include <asmc/scalars.h>
#include <gtest/gtest.h>

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <random>
#include <type_traits>
#include <vector>

#include "sema/ir/operations.h"

namespace asmc::rt {
namespace {

namespace op = sema::op;
using sema::Operand;
using sema::Operation;
using Values = std::vector<Value>;
/// None if it fails.
using Result = std::optional<Value>;
using Binary = std::function<Value(const Value&, const Value&)>;

template <class Parameter>
auto unboxed(const Value& value) {
  if constexpr (std::is_same_v<Parameter, bool>) {
    return value.is_true();
  } else if constexpr (std::is_same_v<Parameter, std::int64_t>) {
    return value.integer();
  } else if constexpr (std::is_same_v<Parameter, double>) {
    return value.word().real();
  } else {
    return value;
  }
}

template <class Yield, class Left, class Right, class... Sites>
Binary boxed(Yield (*function)(Left, Right, Sites...)) {
  return [=](const Value& left, const Value& right) {
    return box(function(unboxed<Left>(left), unboxed<Right>(right), Sites{}...));
  };
}

Binary ignoring_second(Value (*function)(Value, Site)) {
  return [=](const Value& list, const Value& /*none*/) { return function(list, kNoSite); };
}

const std::map<const Operation*, Binary> kImplementations{
    {&op::kEqual, boxed(equal)},
    {&op::kAnd, boxed(logical_and)},
    {&op::kOr, boxed(logical_or)},
    {&op::kXor, boxed(logical_xor)},
    {&op::kKleeneAnd, boxed(kleene_and)},
    {&op::kKleeneOr, boxed(kleene_or)},
    {&op::kStrictAnd, boxed(strict_and)},
    {&op::kStrictOr, boxed(strict_or)},
    {&op::kStrictXor, boxed(strict_xor)},
    {&op::kIntAdd, boxed(int_add)},
    {&op::kIntMultiply, boxed(int_multiply)},
    {&op::kIntMin, boxed(int_min)},
    {&op::kIntMax, boxed(int_max)},
    {&op::kRealAdd, boxed(real_add)},
    {&op::kRealMultiply, boxed(real_multiply)},
    {&op::kNumberMultiply, boxed(number_multiply)},
    {&op::kAppend, boxed(append_item)},
    {&op::asmetal::kSetUnion, boxed(asmetal::unite)},
    {&op::asmetal::kIntersect, boxed(asmetal::intersect)},
    {&op::asmetal::kTail, ignoring_second(asmetal::tail)},
    {&op::asmetal::kPrepend, boxed(asmetal::prepend)},
    {&op::asmetal::kIncluding, boxed(asmetal::including)},
    {&op::asmetal::kExcluding, boxed(asmetal::excluding)},
    {&op::asmetal::kBagIncluding, boxed(asmetal::bag_including)},
    {&op::asmetal::kBagExcluding, boxed(asmetal::bag_excluding)},
    {&op::coreasm::kCons, boxed(coreasm::cons)},
    {&op::coreasm::kEnqueue, boxed(coreasm::enqueue)},
    {&op::coreasm::kTail, ignoring_second(coreasm::tail)},
};

std::vector<const Operation*> claiming(sema::Traits laws) {
  std::vector<const Operation*> all{
#define ASMC_OPERATION(group, constant, ...) &op::group::constant,
#include "sema/ir/operations.def"
#undef ASMC_OPERATION
  };
  std::erase_if(all, [&](const Operation* operation) { return !operation->has(laws); });
  return all;
}

Result result_of(const Operation* operation, const Result& left, const Result& right) try {
  if (!left || !right) return std::nullopt;
  return kImplementations.at(operation)(*left, *right);
} catch (const Fault&) {
  return std::nullopt;
}

Value collection_of(Kind kind, const Values& all) {
  return make_collection(kind, {all.data(), all.size()});
}

/// The corners of each sort, and some seeded values.
Values samples_of(Operand sort) {
  using Integer = std::numeric_limits<std::int64_t>;
  using Real = std::numeric_limits<double>;
  std::mt19937 random(1);
  const auto small = [&] { return Value::integer(static_cast<std::int64_t>(random() % 7) - 3); };
  if (sort == Operand::Bool) return {kFalse, kTrue};
  if (sort == Operand::Int) {
    return {box(Integer::min()),
            box(Integer::max()),
            box(std::int64_t{1} << 51),
            box(std::int64_t{0}),
            small(),
            small(),
            small(),
            small()};
  }
  if (sort == Operand::Real) {
    return {box(0.0),
            box(0.1),
            box(0.2),
            box(-0.3),
            box(Real::max()),
            box(Real::denorm_min()),
            box(Real::infinity()),
            box(-Real::infinity()),
            box(Real::quiet_NaN())};
  }
  Values all{kUndef, kFalse, kTrue, small(), small(), box(0.1), box(1e300), make_string("a")};
  for (const Kind kind : {Kind::List, Kind::Set, Kind::Bag}) {
    for (const std::size_t size : {0, 1, 3, 5}) {
      Values members;
      while (members.size() < size) members.push_back(small());
      all.push_back(collection_of(kind, members));
    }
  }
  return all;
}

std::string described(const Operation* operation, const Values& operands) {
  const ModelInfo model{.dialect = Dialect::AsmetaL};
  return std::string(operation->name()) + format(collection_of(Kind::Tuple, operands), model);
}

using Check = std::function<void(const Operation*, const Value&, const Value&)>;

void for_each_pair(sema::Traits laws, const Check& check) {
  ASSERT_FALSE(claiming(laws).empty());
  for (const Operation* operation : claiming(laws)) {
    ASSERT_TRUE(kImplementations.contains(operation)) << "add " << operation->name() << " above";
    const Values samples = samples_of(operation->operand(0));
    for (const Value& left : samples) {
      for (const Value& right : samples) check(operation, left, right);
    }
  }
}

/// An equation holds wherever neither of its sides fails.
bool agree(const Result& left, const Result& right) { return !left || !right || *left == *right; }

TEST(Laws, Commutative) {
  for_each_pair(sema::kCommutative, [](const Operation* f, const Value& a, const Value& b) {
    EXPECT_TRUE(agree(result_of(f, a, b), result_of(f, b, a))) << described(f, {a, b});
  });
}

TEST(Laws, Associative) {
  for_each_pair(sema::kAssociative, [](const Operation* f, const Value& a, const Value& b) {
    const Result first = result_of(f, a, b);
    if (!first) return;
    for (const Value& c : samples_of(f->operand(0))) {
      EXPECT_TRUE(agree(result_of(f, first, c), result_of(f, a, result_of(f, b, c))))
          << described(f, {a, b, c});
    }
  });
}

TEST(Laws, ConjunctionAndDisjunction) {
  const auto check = [](const Operation* f, const Value& a, const Value& b) {
    const Value unit = f->has(sema::kConjunction) ? kTrue : kFalse;
    const Result result = result_of(f, a, b);
    EXPECT_EQ(result == unit, a == unit && b == unit) << described(f, {a, b});
  };
  for_each_pair(sema::kConjunction | sema::kDisjunction, check);
}

TEST(Laws, AddsOrRemovesItem) {
  const auto check = [](const Operation* f, const Value& all, const Value& item) {
    const Kind kind = f->yield() == sema::Yield::Set ? Kind::Set : Kind::Bag;
    const Result result = result_of(f, all, item);
    ASSERT_EQ(result.has_value(), all.kind() == kind) << described(f, {all, item});
    if (!result) return;
    Values wanted(flat_items(all).begin(), flat_items(all).end());
    if (f->has(sema::kAddsItem)) {
      wanted.push_back(item);
    } else if (const auto found = std::ranges::find(wanted, item); found != wanted.end()) {
      wanted.erase(found);
    }
    EXPECT_TRUE(result == collection_of(kind, wanted)) << described(f, {all, item});
  };
  for_each_pair(sema::kAddsItem | sema::kRemovesItem, check);
}

TEST(Laws, ExtendsList) {
  for_each_pair(sema::kExtendsList, [](const Operation* f, const Value& list, const Value& item) {
    const bool in_front = f->operand(0) == Operand::Item;
    const Result result = in_front ? result_of(f, item, list) : result_of(f, list, item);
    EXPECT_FALSE(list.is_undef() && result) << described(f, {list, item});
    if (list.kind() != Kind::List) return;
    Values wanted(flat_items(list).begin(), flat_items(list).end());
    wanted.insert(in_front ? wanted.begin() : wanted.end(), item);
    EXPECT_TRUE(result == collection_of(Kind::List, wanted)) << described(f, {list, item});
  });
}

TEST(Laws, DropsFirst) {
  for_each_pair(sema::kDropsFirst, [](const Operation* f, const Value& list, const Value& none) {
    const Result result = result_of(f, list, none);
    EXPECT_FALSE(list.is_undef() && result) << described(f, {list});
    if (list.kind() != Kind::List) return;
    const Items all = flat_items(list);
    const Value wanted =
        all.empty() ? list : collection_of(Kind::List, {all.begin() + 1, all.end()});
    EXPECT_TRUE(result == wanted || (all.empty() && !result)) << described(f, {list});
  });
}

}  // namespace
}  // namespace asmc::rt
