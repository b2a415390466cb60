#include <asmc/value.h>

#include <cstdlib>

#include "runtime/values/block.h"
#include "runtime/values/rope.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

void free_scalar(Object* object) {
  if (object->kind == Kind::String) {
    const auto& string = *static_cast<String*>(object);
    if (!string.is_long()) [[likely]] {
      return block_pool.give(object, String::slots_for(string.size));
    }
    // A rope is balanced, so this recursion is shallow.
    static_cast<Rope*>(object)->~Rope();
  }
  std::free(object);
}

[[gnu::always_inline]] inline void free_object(Object* object) {
  object->kind < Kind::List ? free_scalar(object) : free_block(*static_cast<Block*>(object));
}

/// For a block that is not inline: how many of its first slots may refer to objects.
std::size_t referring_slots(const Block& block) {
  switch (block.form) {
    case Form::Window:
      return 1;
    case Form::Tree:
      return 1 + static_cast<const Tree&>(block).edit_count;
    case Form::Branch:
      return 1 + static_cast<const Branch&>(block).width;
    default:
      return 0;
  }
}

/// The object as a block whose items are the references that it holds, or null if it holds none.
[[gnu::always_inline]] inline Block* with_references(Object* object) {
  if (object->kind < Kind::List) return nullptr;
  auto* block = static_cast<Block*>(object);
  if (block->form == Form::Inline || block->form == Form::Pool) {
    return block->holds_objects() ? block : nullptr;
  }
  block->set_items(block->slots(), referring_slots(*block));
  return block;
}

/// Lets go of a dying block's items from the back, up to one that must be taken apart in turn.
Block* release_until_nested(Block& block) {
  const Value* const first = block.items;
  for (const Value* item = first + block.size; item != first;) {
    if (!(--item)->is_object() || --item->object()->references > 0) continue;
    if (Block* nested = with_references(item->object())) {
      block.size = static_cast<std::uint32_t>(item - first);
      return nested;
    }
    free_object(item->object());
  }
  return nullptr;
}

[[gnu::noinline]] void take_apart(Block* block) {
  // The slot that a nested block came out of keeps the way back, so no stack is needed.
  Block* parent = nullptr;
  while (block != nullptr) {
    if (Block* nested = release_until_nested(*block)) {
      *block->end() = Value::adopt(parent).release();
      parent = block;
      block = nested;
    } else {
      free_block(*block);
      block = parent;
      if (block != nullptr) parent = static_cast<Block*>(borrow(*block->end()).object());
    }
  }
}

}  // namespace

void destroy(Object* object) noexcept {
  if (object->kind < Kind::List) return free_scalar(object);
  auto& block = *static_cast<Block*>(object);
  if (block.form == Form::Window && block.owner().references > 1) {
    --block.owner().references;
    return free_block(block);
  }
  return with_references(object) == nullptr ? free_block(block) : take_apart(&block);
}

Kind Value::kind() const {
  if (word_.is_small()) return Kind::Integer;
  if (is_object()) return object()->kind;
  if (word_.has(Word::Tag::Element)) return Kind::Element;
  if (word_.is_real()) return Kind::Real;
  if (word_.has(Word::Tag::Code)) return Kind::Code;
  if (word_.has(Word::Tag::Char)) return Kind::Char;
  return word_.is_bool() ? Kind::Bool : Kind::Undef;
}

}  // namespace asmc::rt
