#include <asmc/value.h>

#include <cstdlib>

#include "runtime/values/block.h"
#include "runtime/values/rope.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

void free_object(Object* object) {
  if (object->kind >= Kind::List) return free_block(*static_cast<Block*>(object));
  // A rope is balanced, so this recursion is shallow.
  if (object->kind == Kind::String && static_cast<String*>(object)->is_long()) {
    static_cast<Rope*>(object)->~Rope();
  }
  std::free(object);
}

Block* as_window(Object* object) {
  auto* block = object->kind >= Kind::List ? static_cast<Block*>(object) : nullptr;
  return block != nullptr && block->form == Form::Window ? block : nullptr;
}

/// For a block that is not inline: how many of its first slots may refer to objects.
std::size_t referring_slots(const Block& block) {
  switch (block.form) {
    case Form::Window:
      return 1;
    case Form::Tree:
      return 1 + static_cast<const Tree&>(block).edit_count;
    case Form::Branch:
      return static_cast<const Branch&>(block).width;
    default:
      return 0;
  }
}

/// The object as a block whose items are the references that it holds, or null if it holds none.
Block* with_references(Object* object) {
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
  while (block.size > 0) {
    const Value& item = block.items[--block.size];
    if (!item.is_object() || --item.object()->references > 0) continue;
    if (Block* nested = with_references(item.object())) return nested;
    free_object(item.object());
  }
  return nullptr;
}

}  // namespace

void destroy(Object* object) noexcept {
  if (Block* window = as_window(object); window != nullptr && window->owner().references > 1) {
    --window->owner().references;
    return free_block(*window);
  }
  Block* block = with_references(object);
  if (block == nullptr) return free_object(object);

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
