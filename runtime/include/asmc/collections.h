// Making and combining the values that hold items. None of these checks its operands' kinds.
//
// An operand that is taken by value is changed in place when the caller was its only owner. Even
// when it was not, adding, removing or replacing one item takes logarithmic time, amortised, and
// combining two collections takes that for each item of the smaller.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// Gathers items one by one, and then becomes a collection of them without a copy.
class Builder {
 public:
  Builder() = default;
  explicit Builder(std::size_t capacity);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder();

  void push(Value item) {
    if (next_ == limit_) [[unlikely]] {
      grow();
    }
    *next_++ = item.release();
  }
  /// Where to put so many words, which are no objects. It must have been given the capacity.
  Word* extend(std::size_t count) {
    next_ += count;
    return next_ - count;
  }

  /// Sorts as the kind requires. Of a map's pairs with equal keys the last one wins.
  Value finish(Kind kind);
  /// For items that are already in the kind's order.
  Value finish_ordered(Kind kind);

 private:
  void grow();

  Object* block_ = nullptr;
  Word* next_ = nullptr;
  Word* limit_ = nullptr;
};

Value make_collection(Kind kind, Items items);
/// The same items as another kind, sorted if that kind requires it.
Value convert_collection(Kind kind, Value collection);

/// As indexing `items`, but a large list that is read much more than it is changed gets quicker.
Value read_item(const Value& collection, std::size_t index);

/// By binary search in a set, universe or bag; by scanning in anything else.
[[gnu::pure]] bool contains(const Value& collection, const Value& item);
/// That of the first occurrence, or -1.
[[gnu::pure]] std::int64_t index_of(const Value& collection, const Value& item);
[[gnu::pure]] std::int64_t count(const Value& collection, const Value& item);

Value list_append(Value list, Value item);
Value list_prepend(Value item, Value list);
Value list_slice(Value list, std::size_t begin, std::size_t end);
/// All but the first item, if there is one.
Value list_rest(Value list);
Value list_concatenate(Value left, const Value& right);
Value list_insert(Value list, std::size_t index, Value item);
Value list_replace(Value list, std::size_t index, Value item);
Value list_erase(Value list, std::size_t index);

/// For a set or a bag. Removing takes one occurrence, and nothing if there is none.
Value with_item(Value collection, Value item);
Value without_item(Value collection, const Value& item);

/// For two sets, or two bags: the larger count, the smaller count, the difference floored at zero.
Value set_union(Value left, const Value& right);
Value set_intersection(const Value& left, const Value& right);
Value set_difference(Value left, const Value& right);
Value bag_sum(Value left, const Value& right);
/// Whether every item of `left` is in `right`, for any two collections.
[[gnu::pure]] bool is_subset(const Value& left, const Value& right);

/// The items that only one of two sets has. It passes over the parts that they share, so it is
/// quick if one was made from the other.
class SetChanges {
 public:
  SetChanges(const Value& before, const Value& after) : before_(before), after_(after) {}

  /// False after the last.
  bool next();
  const Value& item() const { return item_; }
  bool is_added() const { return is_added_; }

 private:
  const Value& before_;
  const Value& after_;
  std::size_t before_index_ = 0;
  std::size_t after_index_ = 0;
  Value item_;
  bool is_added_ = false;
};

/// Undef if the key is absent.
Value map_at(const Value& map, const Value& key);
Value map_assign(Value map, Value key, Value value);
Value map_erase(Value map, const Value& key);
/// Where both have a key, the second one's value wins.
Value map_merge(Value map, const Value& added);

}  // namespace asmc::rt
