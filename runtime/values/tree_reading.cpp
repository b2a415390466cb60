// Reading the items of a tree through its pending edits. Any model may link this, but none of it
// leads to the code that changes trees.
#include <asmc/collections.h>

#include <algorithm>
#include <span>
#include <utility>

#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

/// Consecutive items of a collection that one node has, or the item of one edit.
struct Stretch {
  const Block* node;
  std::size_t offset;
  std::size_t length;

  std::uint32_t height() const { return height_of(*node); }
  bool starts_with(const Stretch& other) const {
    return node == other.node && offset == other.offset;
  }

  /// To the child in which it starts.
  void narrow() {
    const auto& branch = static_cast<const Branch&>(*node);
    const std::size_t child = branch.child_at(offset);
    length = std::min(length, branch.start_of(child + 1) - offset);
    offset -= branch.start_of(child);
    node = &block_of(branch.child(child));
  }

  /// For one that cannot be narrowed. Those of a bit leaf are as many as fit in the buffer.
  std::span<const Word> words(std::span<Word> buffer) const {
    if (node->is_flat()) return node->words().subspan(offset, length);
    if (node->form == Form::Tree) return {static_cast<const Tree*>(node)->edited_items + offset, 1};
    buffer = buffer.first(std::min(length, buffer.size()));
    static_cast<const BitLeaf*>(node)->copy_members(offset, buffer);
    return buffer;
  }
};

Stretch stretch_from(const Block& collection, std::size_t index) {
  std::size_t length = collection.size - index;
  if (collection.is_flat()) return {&collection, index, length};
  const auto& tree = static_cast<const Tree&>(collection);
  for (std::size_t edit = tree.edit_count; edit-- > 0;) {
    const std::size_t edited = tree.edited_indexes[edit];
    if (index < edited) {
      length = std::min(length, edited - index);
    } else if (index == edited && tree.edits[edit] != Edit::Erase) {
      return {&tree, edit, 1};
    } else {
      index -= static_cast<std::size_t>(tree.edits[edit]);
    }
  }
  return {&block_of(tree.root()), index, length};
}

Stretch leaf_stretch_from(const Block& collection, std::size_t index) {
  Stretch stretch = stretch_from(collection, index);
  while (stretch.node->form == Form::Branch) stretch.narrow();
  return stretch;
}

/// Fills `out` with the items from an index on, and counts no references.
void read_words(const Block& collection, std::size_t index, std::span<Word> out) {
  while (!out.empty()) {
    Stretch stretch = leaf_stretch_from(collection, index);
    stretch.length = std::min(stretch.length, out.size());
    const std::span<const Word> words = stretch.words(out);
    if (words.data() != out.data()) std::ranges::copy(words, out.begin());
    index += words.size();
    out = out.subspan(words.size());
  }
}

}  // namespace

/// It holds no address of a node, since making another value of the tree may apply its edits.
struct TreeCursor {
  const Block* tree;
  std::size_t index;
  Word words[kLeafSize];
};

TreeCursor* open_cursor(const ItemsObject& tree) {
  return new TreeCursor{&static_cast<const Block&>(tree), 0, {}};
}

Items next_items(TreeCursor& cursor) noexcept {
  // Few at first, for a loop that is soon left.
  const std::size_t count =
      std::min({cursor.index + 4, kLeafSize, cursor.tree->size - cursor.index});
  read_words(*cursor.tree, cursor.index, {cursor.words, count});
  cursor.index += count;
  return {&borrow(cursor.words[0]), count};
}

void close_cursor(TreeCursor* cursor) noexcept { delete cursor; }

Word tree_item(const ItemsObject& tree, std::size_t index) noexcept {
  Word member;
  return leaf_stretch_from(static_cast<const Block&>(tree), index).words({&member, 1}).front();
}

// Only the shape changes, which nobody can tell.
Items flatten_tree(const ItemsObject& object) {
  auto& tree = static_cast<Tree&>(const_cast<ItemsObject&>(object));
  if (tree.edit_count > 0 || !block_of(tree.root()).is_flat()) {
    tree.root() = copy_items(tree, 0, tree.size);
    release({tree.edited_items, std::exchange(tree.edit_count, 0)});
  }
  return {block_of(tree.root()).items, tree.size};
}

Value read_item(const Value& collection, std::size_t index) {
  // About so many items are copied in the time that it takes to find one.
  constexpr std::size_t kCopiesPerSearch = 32;
  if (const Block& block = block_of(collection);
      !block.is_flat() && block.kind == Kind::List &&
      ++tree_of(collection).reads > block.size / kCopiesPerSearch) {
    return flatten_tree(block)[index];
  }
  return items(collection)[index];
}

Value flattened(Value collection) {
  const Block& block = block_of(collection);
  return block.is_flat() ? std::move(collection) : copy_items(block, 0, block.size);
}

Value copy_items(const Block& collection, std::size_t begin, std::size_t end) {
  Block& copy = *allocate_block(collection.kind, end - begin);
  read_words(collection, begin, {copy.slots(), end - begin});
  copy.set_items(copy.slots(), end - begin);
  copy.item_rank = collection.item_rank;
  if (copy.holds_objects()) retain(copy.words());
  return Value::adopt(&copy);
}

std::size_t common_run(const Block& left, std::size_t left_index, const Block& right,
                       std::size_t right_index) {
  Word buffers[2][kLeafSize / 4];
  std::size_t run = 0;
  while (run < std::min(left.size - left_index, right.size - right_index)) {
    Stretch first = stretch_from(left, left_index + run);
    Stretch second = stretch_from(right, right_index + run);
    while (!first.starts_with(second) && std::max(first.height(), second.height()) > 0) {
      (first.height() > second.height() ? first : second).narrow();
    }
    if (first.starts_with(second)) {
      run += std::min(first.length, second.length);
      continue;
    }
    const std::span<const Word> firsts = first.words(buffers[0]);
    const std::span<const Word> seconds = second.words(buffers[1]);
    const std::size_t length = std::min(firsts.size(), seconds.size());
    // Two windows may be onto the same items.
    if (firsts.data() != seconds.data()) {
      const auto same =
          static_cast<std::size_t>(std::ranges::mismatch(firsts, seconds).in1 - firsts.begin());
      if (same < length) return run + same;
    }
    run += length;
  }
  return run;
}

Value copy_head(const Tree& tree) {
  Tree& copy = *allocate_as<Tree>(Form::Tree, tree.kind) = tree;
  copy.references = 1;
  copy.known_type = 0;
  ++copy.root().object()->references;
  if (copy.holds_objects()) retain({copy.edited_items, copy.edit_count});
  return Value::adopt(&copy);
}

}  // namespace asmc::rt
