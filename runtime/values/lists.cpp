// A long list that is changed at an end while others hold it becomes a window onto a pool of
// items. The first to extend the pool at either end takes the free slot there; the rest, and
// any other change to a large list that would copy it, make a tree.
#include <asmc/collections.h>

#include <algorithm>
#include <utility>

#include "runtime/values/block.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

/// Up to this size, a copy costs no more than a window.
constexpr std::size_t kShortList = 8;

/// Up to this size, copying two lists is quicker than joining them as trees.
constexpr std::size_t kLongestCopiedJoin = 4 * kLargestFlat;

enum class End : std::uint8_t { Front, Back };

/// Whether the slot next to the list is free, and filling it disturbs nobody.
bool can_extend_pool(Block& list, End end, const Value& item) {
  if (list.form != Form::Window) return false;
  Block& pool = list.owner();
  // An item of the pool's own rank or less cannot lead back to it, so no cycle can form.
  const Rank rank = rank_of(item);
  if (rank > pool.item_rank || rank == kTopRank) return false;
  if (pool.references == 1) {
    pool.form = Form::Pool;
    trim(pool, list.begin(), list.size);
  }
  if (pool.form != Form::Pool) return false;
  return end == End::Front ? list.begin() == pool.begin() && pool.front_room() > 0
                           : list.end() == pool.end() && pool.back_room() > 0;
}

void push(Block& block, End end, Value item) {
  if (end == End::Front) block.set_items(block.begin() - 1, block.size);
  ++block.size;
  put(block, end == End::Front ? block.begin() : block.end() - 1, std::move(item));
}

/// Room to double at one end, and what there was at the other, for a list that grows at both.
Room room_to_grow(Block& list, End end) {
  Block& owner = owner_of(list);
  const std::size_t size = list.size;
  return end == End::Front ? Room{size, std::min(owner.back_room(), size)}
                           : Room{std::min(owner.front_room(), size), size};
}

/// Whether the work of filling the list's block pays for a copy. It pays for only one.
bool has_earned_copy(Block& list, End end) {
  Block& owner = owner_of(list);
  const std::size_t room = end == End::Front ? owner.front_room() : owner.back_room();
  return !owner.was_outgrown && (owner.form == Form::Inline || room == 0);
}

Value extend_as_tree(Value list, End end, Value item) {
  const std::size_t index = end == End::Front ? 0 : items(list).size();
  return edit_tree(std::move(list), Edit::Insert, index, std::move(item));
}

Value extend(Value list, End end, Value item) {
  Block& block = block_of(list);
  if (!block.is_flat()) return extend_as_tree(std::move(list), end, std::move(item));
  const std::size_t size = block.size + 1;
  // A window stays one even while it is exclusive, since the next change may find it shared.
  if (can_extend_pool(block, end, item)) {
    push(block.owner(), end, std::move(item));
    Word* first = block.begin() - (end == End::Front ? 1 : 0);
    return window_onto(std::move(list), first, size);
  }
  if (is_exclusive(block) || block.size < kShortList) {
    const Room one_slot = end == End::Front ? Room{.front = 1} : Room{.back = 1};
    push(make_exclusive(list, one_slot), end, std::move(item));
    return list;
  }
  if (block.size > kLargestFlat && !has_earned_copy(block, end)) {
    return extend_as_tree(std::move(list), end, std::move(item));
  }
  owner_of(block).was_outgrown = true;
  Value copy = copy_block(block, block.words(), room_to_grow(block, end));
  Block& pool = block_of(copy);
  push(pool, end, std::move(item));
  pool.form = Form::Pool;
  return window_onto(std::move(copy), pool.begin(), size);
}

}  // namespace

Value list_append(Value list, Value item) {
  Block& block = block_of(list);
  if (block.references == 1 && block.form == Form::Inline && block.back_room() > 0) [[likely]] {
    push(block, End::Back, std::move(item));
    return list;
  }
  return extend(std::move(list), End::Back, std::move(item));
}

Value list_prepend(Value item, Value list) {
  Block& block = block_of(list);
  if (block.references == 1 && block.form == Form::Inline && block.front_room() > 0) [[likely]] {
    push(block, End::Front, std::move(item));
    return list;
  }
  return extend(std::move(list), End::Front, std::move(item));
}

Value list_slice(Value list, std::size_t begin, std::size_t end) {
  Block& block = block_of(list);
  const std::size_t size = end - begin;
  if (size == block.size) return list;
  if (!block.is_flat()) return slice_tree(std::move(list), begin, end);
  // A small part must not keep a large block alive.
  const bool wasteful = owner_of(block).capacity() > 8 * (size + kShortList);
  if (!wasteful && is_exclusive(block)) {
    Word* first = block.begin() + begin;
    trim(owner_of(block), first, size);
    block.set_items(first, size);
    return list;
  }
  if (wasteful || size < kShortList) {
    return copy_block(block, block.words().subspan(begin, size), {});
  }
  return window_onto(std::move(list), block.begin() + begin, size);
}

Value list_rest(Value list) {
  const std::size_t size = block_of(list).size;
  return list_slice(std::move(list), std::min<std::size_t>(size, 1), size);
}

Value list_concatenate(Value left, const Value& right) {
  const Value held = right;  // It may be an item of `left`, or `left` itself.
  const Block& tail = block_of(held);
  const Block& head = block_of(left);
  const bool is_copied = head.size + tail.size <= kLongestCopiedJoin;
  // Adding the few to the many one by one shares the many.
  const std::size_t few = is_copied ? kShortList : kLargestFlat;
  if (head.size >= few && tail.size < few) {
    for (const Value& item : items(held)) left = list_append(std::move(left), item);
    return left;
  }
  if (head.size < few && tail.size >= few) {
    Value result = held;
    for (std::size_t index = head.size; index-- > 0;) {
      result = list_prepend(items(left)[index], std::move(result));
    }
    return result;
  }
  if (!is_copied || !head.is_flat() || !tail.is_flat()) return join_trees(left, held);
  append_copies(make_exclusive(left, {.back = tail.size}), tail, tail.words());
  return left;
}

Value list_insert(Value list, std::size_t index, Value item) {
  if (index == items(list).size()) return list_append(std::move(list), std::move(item));
  if (index == 0) return list_prepend(std::move(item), std::move(list));
  return inserted(std::move(list), index, std::move(item));
}

Value list_replace(Value list, std::size_t index, Value item) {
  Block& block = block_of(list);
  if (!block.is_flat() || !is_exclusive(block)) {
    return replaced(std::move(list), index, std::move(item));
  }
  const Value old = Value::adopt(block.begin()[index]);
  put(owner_of(block), block.begin() + index, std::move(item));
  block.item_rank = owner_of(block).item_rank;
  block.known_type = 0;
  return list;
}

Value list_erase(Value list, std::size_t index) {
  const std::size_t size = items(list).size();
  if (index == 0) return list_slice(std::move(list), 1, size);
  if (index == size - 1) return list_slice(std::move(list), 0, index);
  return erased(std::move(list), index, {});
}

}  // namespace asmc::rt
