// Collections that are large enough to be trees, against the standard containers.
#include <asmc/codec.h>
#include <asmc/collections.h>
#include <asmc/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <iterator>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

using Sequence = std::vector<Value>;

Value number(std::size_t value) { return Word::small(static_cast<std::int64_t>(value)); }
Value made_of(Kind kind, const Sequence& all) {
  return make_collection(kind, {all.data(), all.size()});
}
Sequence numbers_below(std::size_t end, std::size_t step = 1) {
  Sequence all;
  for (std::size_t value = 0; value < end; value += step) all.push_back(number(value));
  return all;
}
std::string bytes_of(const Value& value) {
  Encoder encoder;
  encoder.write_value(value);
  return encoder.bytes();
}

/// The nodes of a collection, which are checked on the way.
void gather_nodes(const Block& node, std::set<const Block*>& nodes) {
  if (node.form == Form::Tree) {
    return gather_nodes(block_of(static_cast<const Tree&>(node).root()), nodes);
  }
  nodes.insert(&node);
  if (node.form != Form::Branch) return;
  const auto& branch = static_cast<const Branch&>(node);
  EXPECT_EQ(branch.start_of(branch.width), branch.size);
  for (std::size_t index = 0; index < branch.width; ++index) {
    const Block& child = block_of(branch.child(index));
    EXPECT_GT(child.size, 0U);
    EXPECT_EQ(child.size, branch.start_of(index + 1) - branch.start_of(index));
    EXPECT_EQ(height_of(child) + 1, branch.height);
    gather_nodes(child, nodes);
  }
}
std::set<const Block*> nodes_of(const Value& collection) {
  std::set<const Block*> nodes;
  gather_nodes(block_of(collection), nodes);
  return nodes;
}

/// In every way of reading it, the collection is one that was made of these items in one go.
void expect_items_of(const Value& collection, const Sequence& expected) {
  ASSERT_EQ(items(collection).size(), expected.size());
  ASSERT_TRUE(std::ranges::equal(items(collection), expected));
  for (std::size_t index = 0; index < expected.size(); index += 1 + index / 8) {
    ASSERT_TRUE(items(collection)[index] == expected[index]);
  }
  const Value flat = made_of(collection.kind(), expected);
  ASSERT_TRUE(collection == flat);
  ASSERT_EQ(compare(flat, collection), 0);
  ASSERT_EQ(hash(collection), hash(flat));
  ASSERT_EQ(bytes_of(collection), bytes_of(flat));
  nodes_of(collection);
}

int sign_of_order(const Sequence& left, const Sequence& right) {
  const auto is_before = [](const Sequence& first, const Sequence& second) {
    return std::ranges::lexicographical_compare(first, second, Ascending());
  };
  return static_cast<int>(is_before(right, left)) - static_cast<int>(is_before(left, right));
}

class Trees : public testing::Test {
 protected:
  struct Version {
    Value collection;
    Sequence expected;
  };

  std::size_t below(std::size_t limit) { return random_() % limit; }
  bool one_in(std::size_t count) { return below(count) == 0; }

  /// Dense numbers, sparse ones, dense ones with a few fractions, elements, or objects.
  Value draw(std::size_t style, std::size_t size) {
    const std::size_t value = below(2 * size);
    if (style == 1) return number(value * 1000);
    if (style == 2 && one_in(100)) return Word::real(static_cast<double>(value) + 0.5);
    if (style == 3) return Word::element(value % 2, static_cast<std::uint32_t>(value));
    if (style == 4) return made_of(Kind::Tuple, {number(value / 8), number(value % 8)});
    return Word::small(static_cast<std::int64_t>(value) - 50);
  }

  /// Makes the changes, while none, one or several older versions are held, and checks them all.
  template <class Change>
  void change_versions(Version& version, int rounds, Change change) {
    std::vector<Version> kept;
    std::vector<Value> held;
    for (int round = 0; round < rounds && !HasFailure(); ++round) {
      held.resize(static_cast<std::size_t>(round / 50 % 3 == 2 ? 12 : round / 50 % 3));
      if (!held.empty()) held[below(held.size())] = version.collection;
      if (one_in(static_cast<std::size_t>(rounds / 6))) kept.push_back(version);
      change(version);
      ASSERT_EQ(items(version.collection).size(), version.expected.size());
    }
    expect_items_of(version.collection, version.expected);
    for (const Version& old : kept) {
      expect_items_of(old.collection, old.expected);
      ASSERT_EQ(compare(old.collection, version.collection),
                sign_of_order(old.expected, version.expected));
    }
  }

  void toggle(Version& version, const Value& item, bool adds) {
    auto& [collection, expected] = version;
    const auto [first, end] = std::equal_range(expected.begin(), expected.end(), item, Ascending());
    ASSERT_EQ(count(collection, item), end - first);
    ASSERT_EQ(index_of(collection, item), first == end ? -1 : first - expected.begin());
    if (adds && (first == end || collection.kind() == Kind::Bag)) expected.insert(first, item);
    if (!adds && first != end) expected.erase(first);
    collection =
        adds ? with_item(std::move(collection), item) : without_item(std::move(collection), item);
    ASSERT_EQ(contains(collection, item), std::ranges::binary_search(expected, item, Ascending()));
  }

  /// Made by changes, so a large one is a tree with edits that are pending.
  Version grown(Kind kind, std::size_t style, std::size_t size, std::size_t spread) {
    Version version{made_of(kind, {}), {}};
    for (; size > 0; --size) {
      const Value held = size < 4 ? version.collection : Value();
      toggle(version, draw(style, spread), true);
    }
    return version;
  }

  static void expect_combinations(const Version& first, const Version& second) {
    const auto expected = [&](auto algorithm) {
      Sequence all;
      algorithm(first.expected, second.expected, std::back_inserter(all), Ascending());
      return all;
    };
    const Value& left = first.collection;
    const Value& right = second.collection;
    expect_items_of(set_union(left, right), expected(std::ranges::set_union));
    expect_items_of(set_intersection(left, right), expected(std::ranges::set_intersection));
    expect_items_of(set_difference(left, right), expected(std::ranges::set_difference));
    if (left.kind() == Kind::Bag) {
      expect_items_of(bag_sum(left, right), expected(std::ranges::merge));
    } else {
      ASSERT_EQ(is_subset(left, right), expected(std::ranges::set_difference).empty());
    }
    expect_items_of(left, first.expected);
    expect_items_of(right, second.expected);
  }

 private:
  std::mt19937_64 random_{3};
};

TEST_F(Trees, SetsAndBagsGrowAndShrinkAsSortedVectorsDo) {
  for (std::size_t round = 0; round < 20; ++round) {
    const std::size_t style = round % 5;
    const std::size_t size = round < 10 ? 200 : 2500;
    Version version{made_of(round % 10 < 5 ? Kind::Set : Kind::Bag, {}), {}};
    const int rounds = static_cast<int>(2 * size);
    change_versions(version, rounds,
                    [&](Version& it) { toggle(it, draw(style, size), !one_in(8)); });
    change_versions(version, rounds, [&](Version& it) {
      const bool adds = it.expected.empty() || one_in(8);
      toggle(it, adds ? draw(style, size) : it.expected[below(it.expected.size())], adds);
    });
  }
}

TEST_F(Trees, LargeFlatSetsAreChangedAtEitherEnd) {
  for (const std::size_t step : {1, 4, 100}) {
    Version version{{}, numbers_below(5000 * step, step)};
    version.collection = made_of(Kind::Set, version.expected);
    const auto beyond = [&](const Value& item, int side) {
      return Word::small(item.integer() + side * static_cast<std::int64_t>(step));
    };
    change_versions(version, 3000, [&](Version& it) {
      toggle(it, beyond(it.expected.back(), 1), true);
      toggle(it, Value(it.expected.front()), false);
    });
    change_versions(version, 3000, [&](Version& it) {
      toggle(it, beyond(it.expected.front(), -1), true);
      toggle(it, Value(it.expected.back()), false);
    });
  }
}

TEST_F(Trees, SetsAndBagsOfAnySizesCombine) {
  constexpr std::size_t kSizes[] = {0, 1, 5, 100, 400};
  for (std::size_t round = 0; round < 100; ++round) {
    const Kind kind = round / 25 % 2 == 0 ? Kind::Set : Kind::Bag;
    const std::size_t style = below(5);
    const std::size_t spread = kind == Kind::Set ? 300 : 8;
    const Version first = grown(kind, style, kSizes[round % 5], spread);
    expect_combinations(first, grown(kind, style, kSizes[round / 5 % 5], spread));
  }
}

TEST_F(Trees, VersionsOfOneSetOrBagCombine) {
  for (std::size_t round = 0; round < 10; ++round) {
    const std::size_t style = round % 5;
    const Version old = grown(round < 5 ? Kind::Set : Kind::Bag, style, 1500, 2000);
    Version version = old;
    for (std::size_t change = 0; change < 12; ++change) {
      const bool adds = change < 4 || one_in(2);
      toggle(version, adds ? draw(style, 2100) : Value(version.expected[below(1000)]), adds);
      if (change % 4 != 3) continue;
      expect_combinations(old, version);
      expect_combinations(version, old);
    }
  }
}

TEST_F(Trees, MapsBehaveAsVectorsOfPairs) {
  for (std::size_t style = 0; style < 5; ++style) {
    Version version{made_of(Kind::Map, {}), {}};
    const std::size_t size = style % 2 == 0 ? 2500 : 130;
    change_versions(version, 6000, [&](Version& it) {
      const Value key = draw(style, size);
      const auto place = std::ranges::lower_bound(it.expected, key, Ascending(),
                                                  [](const Value& pair) { return items(pair)[0]; });
      const bool is_taken = place != it.expected.end() && items(*place)[0] == key;
      ASSERT_TRUE(map_at(it.collection, key) == (is_taken ? items(*place)[1] : Value()));
      const auto next = is_taken ? it.expected.erase(place) : place;
      if (one_in(3)) {
        it.collection = map_erase(std::move(it.collection), key);
        return;
      }
      const Value value = number(below(3));
      it.expected.insert(next, made_of(Kind::List, {key, value}));
      it.collection = map_assign(std::move(it.collection), key, value);
    });
    Sequence few = {made_of(Kind::List, {items(version.expected[7])[0], kTrue}),
                    made_of(Kind::List, {kFalse, kTrue})};
    Sequence both = version.expected;
    both.insert(both.end(), few.begin(), few.end());
    EXPECT_TRUE(map_merge(version.collection, made_of(Kind::Map, few)) == made_of(Kind::Map, both));
    std::rotate(both.begin(), both.end() - 2, both.end());
    EXPECT_TRUE(map_merge(made_of(Kind::Map, few), version.collection) == made_of(Kind::Map, both));
  }
}

TEST_F(Trees, ListsAreChangedCutAndJoinedAsVectorsAre) {
  for (std::size_t round = 0; round < 12; ++round) {
    const std::size_t style = round % 3 * 2;
    const std::size_t size = round < 6 ? 200 : 4000;
    // So that it starts with a set's leaves.
    Version version = grown(Kind::Set, style, size, size);
    version.collection = convert_collection(Kind::List, std::move(version.collection));
    if (round % 2 == 0) version.collection = made_of(Kind::List, version.expected);
    change_versions(version, 2500, [&](Version& it) {
      auto& [list, expected] = it;
      const std::size_t count = expected.size();
      const std::size_t index = one_in(3) ? below(2) * count : below(count + 1);
      const auto place = expected.begin() + static_cast<std::ptrdiff_t>(index);
      const Value item = draw(style, size);
      if (one_in(12)) {
        // Leaves some out, or has some twice.
        const std::size_t reach = below(one_in(8) ? size / 2 : 4);
        const std::size_t resume =
            count < size ? index - std::min(index, reach) : std::min(index + reach, count);
        const Sequence rest(expected.begin() + static_cast<std::ptrdiff_t>(resume), expected.end());
        expected.resize(index);
        expected.insert(expected.end(), rest.begin(), rest.end());
        const Value tail = list_slice(list, resume, count);
        list = list_concatenate(list_slice(std::move(list), 0, index), tail);
      } else if (count == 0 || one_in(3)) {
        expected.insert(place, item);
        list = list_insert(std::move(list), index, item);
      } else if (const std::size_t last = std::min(index, count - 1); one_in(2)) {
        list = list_replace(std::move(list), last, expected[last] = item);
      } else {
        expected.erase(expected.begin() + static_cast<std::ptrdiff_t>(last));
        list = list_erase(std::move(list), last);
      }
    });
    EXPECT_LT(nodes_of(version.collection).size(), 4 + version.expected.size() / 12);
  }
}

TEST_F(Trees, ConvertToEveryKind) {
  for (std::size_t style = 0; style < 5; ++style) {
    const Version set = grown(Kind::Set, style, 600, 600);
    for (const Value& source : {set.collection, made_of(Kind::Set, set.expected)}) {
      expect_items_of(convert_collection(Kind::Universe, source), set.expected);
      Version bag{convert_collection(Kind::Bag, source), set.expected};
      change_versions(bag, 300, [&](Version& it) { toggle(it, draw(style, 600), true); });
      const Value list =
          list_prepend(set.expected.back(), convert_collection(Kind::List, bag.collection));
      bag.expected.erase(std::unique(bag.expected.begin(), bag.expected.end()), bag.expected.end());
      expect_items_of(convert_collection(Kind::Set, list), bag.expected);
      ASSERT_TRUE(std::ranges::equal(flat_items(source), set.expected));
      expect_items_of(source, set.expected);
    }
  }
}

TEST_F(Trees, ALoopGoesOnWhileOtherValuesAreMadeOfItsCollection) {
  const Version set = grown(Kind::Set, 1, 1000, 1000);
  std::size_t index = 0;
  for (const Value& item : items(set.collection)) {
    ASSERT_FALSE(contains(without_item(set.collection, item), item));
    ASSERT_TRUE(item == set.expected[index++]);
  }
  EXPECT_EQ(index, set.expected.size());
}

TEST_F(Trees, AChangeMakesFewNodesHoweverTheOldValueIsHeld) {
  const Value set = made_of(Kind::Set, numbers_below(100'000'000, 1000));
  const Value list = convert_collection(Kind::List, set);
  const auto expect_few_nodes = [&](Value value, auto change) {
    for (int round = 0; round < 5000; ++round) value = change(value);
    const Value old = value;
    std::vector<Value> all;
    for (int round = 0; round < 20; ++round) all.push_back(value = change(value));
    const std::set<const Block*> old_nodes = nodes_of(old);
    std::size_t copied = 0;
    for (const Block* node : nodes_of(value)) {
      if (old_nodes.contains(node) || node->form == Form::Window) continue;
      copied += node->form == Form::Branch ? Branch::kFanOut : node->size;
    }
    EXPECT_LT(copied, 20U * 300);
  };
  expect_few_nodes(set,
                   [&](const Value& old) { return with_item(old, number(below(100'000'000))); });
  expect_few_nodes(set, [&](const Value& old) {
    return set_union(made_of(Kind::Set, {number(below(100'000'000)), kTrue}), old);
  });
  expect_few_nodes(list,
                   [&](const Value& old) { return list_replace(old, below(100'000), kTrue); });
  expect_few_nodes(list, [&](const Value& old) { return list_prepend(kTrue, list_rest(old)); });
  expect_few_nodes(list, [&](const Value& old) {
    const std::size_t index = below(items(old).size());
    return list_concatenate(list_slice(old, 0, index),
                            list_slice(old, index + 1, items(old).size()));
  });
}

TEST_F(Trees, AreChangedInPlaceOnceTheOldValueHasDied) {
  Value set = grown(Kind::Set, 1, 3000, 3000).collection;
  set = with_item(set, number(1));
  const Object* root = tree_of(set).root().object();
  for (std::size_t item = 2; item < 30; ++item) set = with_item(set, number(item));
  EXPECT_EQ(tree_of(set).root().object(), root);
}

TEST_F(Trees, AListThatIsMostlyReadBecomesOneLeaf) {
  Sequence expected = numbers_below(5000);
  Value list = made_of(Kind::List, expected);
  for (std::size_t index = 1; index < 5000; index += 100) {
    list = list_replace(list, index, expected[index] = make_string("changed"));
    ASSERT_TRUE(read_item(list, index) == expected[index]);
  }
  EXPECT_GT(nodes_of(list).size(), 50U);
  for (std::size_t index = 0; index < 5000; ++index) {
    ASSERT_TRUE(read_item(list, index) == expected[index]);
  }
  EXPECT_EQ(nodes_of(list).size(), 1U);
}

TEST_F(Trees, DenseSetsTakeFewNodes) {
  Value set = made_of(Kind::Set, {});
  for (const Value& item : numbers_below(100'000)) set = with_item(std::move(set), item);
  EXPECT_LT(nodes_of(set).size(), 100'000 / kLeafSize / 4);
}

TEST_F(Trees, AnIndexFollowsTheNewestVersionAndMisleadsNoOther) {
  const auto is_indexed = [](const Value& set) {
    return static_cast<Branch&>(block_of(tree_of(set).root())).index().is_object();
  };
  const auto pair = [](std::size_t value) { return made_of(Kind::Tuple, {number(value), kTrue}); };
  const Value too_long = made_of(Kind::List, numbers_below(500));
  Value set = made_of(Kind::Set, {too_long});
  for (std::size_t value = 0; value < 1000; ++value) set = with_item(std::move(set), pair(value));
  EXPECT_FALSE(is_indexed(set));
  for (std::size_t value = 0; value < 1000; ++value) ASSERT_TRUE(contains(set, pair(value)));
  ASSERT_TRUE(is_indexed(set));
  EXPECT_TRUE(contains(set, too_long));

  const Value old = set;
  for (std::size_t value = 0; value < 50; ++value) set = without_item(set, pair(value));
  EXPECT_TRUE(is_indexed(set));
  // As a list it shares the root, and its edits are no set's.
  const Value list = list_erase(convert_collection(Kind::List, set), 100);
  for (std::size_t value = 0; value < 1000; ++value) {
    ASSERT_TRUE(contains(old, pair(value)));
    ASSERT_EQ(contains(set, pair(value)), value >= 50);
  }
  EXPECT_EQ(items(list).size(), items(set).size() - 1);
}

TEST_F(Trees, AMapHoldsJustItsPairs) {
  Value map = made_of(Kind::Map, {});
  for (const Value& key : numbers_below(300)) map = map_assign(std::move(map), key, key);
  for (const Value& key : numbers_below(400)) {
    ASSERT_EQ(contains(map, made_of(Kind::List, {key, key})), key.integer() < 300);
    ASSERT_FALSE(contains(map, made_of(Kind::List, {key, kUndef})));
    ASSERT_FALSE(contains(map, key));
  }
}

TEST_F(Trees, FreeTheirItemsEvenWhenTheyHoldThemselves) {
  const Value witness = make_string("witness");
  {
    Value list = made_of(Kind::List, Sequence(300, witness));
    for (int round = 0; round < 100'000; ++round) {
      const Value old = list;
      list = list_replace(old, below(300), old);
    }
  }
  EXPECT_EQ(witness.object()->references, 1U);
}

TEST_F(Trees, AreRefusedWhenNoMemoryCouldHoldThem) {
  Value list = made_of(Kind::List, numbers_below(1000));
  const auto double_often = [&] {
    for (int round = 0; round < 40; ++round) list = list_concatenate(list, list);
  };
  EXPECT_THROW(double_often(), std::bad_alloc);
  EXPECT_TRUE(items(list)[items(list).size() - 1] == number(999));
}

}  // namespace
}  // namespace asmc::rt
