#include "runtime/values/block.h"

#include <cstring>
#include <utility>

namespace asmc::rt {
namespace {

void move_words(Word* to, const Word* from, std::size_t count) {
  std::memmove(static_cast<void*>(to), from, count * sizeof(Word));
}

/// Replaces an exclusive window by the block behind it.
void close_window(Value& list) {
  Block& window = block_of(list);
  Block& owner = window.owner();
  trim(owner, window.begin(), window.size);
  owner.form = Form::Inline;
  owner.kind = window.kind;
  ++owner.references;
  list = Value::adopt(&owner);
}

/// Moves an exclusive block's items to a new one, with as much room again where it ran short.
Value regrow(Block& block, Room needed) {
  const auto grown = [&](std::size_t present, std::size_t wanted) {
    return present >= wanted ? std::max(wanted, std::min<std::size_t>(present, block.size))
                             : wanted + block.size;
  };
  const std::size_t front = grown(block.front_room(), needed.front);
  const std::size_t back = grown(block.back_room(), needed.back);
  Block* larger = allocate_block(block.kind, front + block.size + back);
  larger->item_rank = block.item_rank;
  larger->set_items(larger->slots() + front, block.size);
  move_words(larger->begin(), block.begin(), std::exchange(block.size, 0));
  return Value::adopt(larger);
}

}  // namespace

void append_copies(Block& block, const Block& source, std::span<const Word> words) {
  move_words(block.end(), words.data(), words.size());
  block.size += static_cast<std::uint32_t>(words.size());
  block.item_rank = std::max(block.item_rank, source.item_rank);
  if (source.holds_objects()) retain(words);
}

Value copy_block(const Block& source, std::span<const Word> words, Room room) {
  Block* copy = allocate_block(source.kind, room.front + words.size() + room.back);
  copy->set_items(copy->slots() + room.front, 0);
  append_copies(*copy, source, words);
  return Value::adopt(copy);
}

Value window_onto(Value collection, Word* first, std::size_t count) {
  Block& source = block_of(collection);
  if (source.form == Form::Window && source.references == 1) {
    source.set_items(first, count);
    return collection;
  }
  Block& owner = owner_of(source);
  auto* window = allocate_as<Block>(Form::Window, source.kind, 1);
  window->item_rank = owner.item_rank;
  ++owner.references;
  *window->slots() = Value::adopt(&owner).release();
  window->set_items(first, count);
  return Value::adopt(window);
}

void trim(Block& block, Word* first, std::size_t count) {
  if (block.holds_objects()) {
    release({block.begin(), first});
    release({first + count, block.end()});
  }
  block.set_items(first, count);
}

Block& make_exclusive(Value& collection, Room needed) {
  if (Block& shared = block_of(collection); !is_exclusive(shared)) {
    collection = copy_block(shared, shared.words(), needed);
    return block_of(collection);
  }
  if (block_of(collection).form == Form::Window) close_window(collection);
  Block& block = block_of(collection);
  block.known_type = 0;
  if (block.front_room() < needed.front || block.back_room() < needed.back) {
    collection = regrow(block, needed);
  }
  return block_of(collection);
}

void insert_at(Value& collection, std::size_t index, Value item) {
  Block& block = make_exclusive(collection, {.back = 1});
  Word* slot = block.begin() + index;
  move_words(slot + 1, slot, block.size - index);
  ++block.size;
  put(block, slot, std::move(item));
}

void erase_at(Value& collection, std::size_t index) {
  Block& block = make_exclusive(collection);
  Word* slot = block.begin() + index;
  const Value erased = Value::adopt(*slot);
  // The shorter side moves, so that taking the least or the greatest item costs nothing.
  if (index < block.size / 2) {
    move_words(block.begin() + 1, block.begin(), index);
    block.set_items(block.begin() + 1, block.size - 1);
  } else {
    move_words(slot, slot + 1, --block.size - index);
  }
}

void replace_at(Value& collection, std::size_t index, Value item) {
  Block& block = make_exclusive(collection);
  const Value replaced = Value::adopt(block.begin()[index]);
  put(block, block.begin() + index, std::move(item));
}

}  // namespace asmc::rt
