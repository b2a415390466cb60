// When the edits of a tree wait in its head, and when they are applied to its nodes.
#include <algorithm>
#include <new>
#include <utility>

#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

Value make_head(Kind kind, Rank item_rank, Value root) {
  Tree& tree = *allocate_as<Tree>(Form::Tree, kind);
  tree.size = block_of(root).size;
  tree.item_rank = item_rank;
  tree.root_word = root.release();
  tree.edit_count = 0;
  return Value::adopt(&tree);
}

void forget_edits(Tree& tree, std::size_t count) {
  release({tree.edited_items, count});
  for (std::size_t kept = count; kept < tree.edit_count; ++kept) {
    tree.edited_items[kept - count] = tree.edited_items[kept];
    tree.edited_indexes[kept - count] = tree.edited_indexes[kept];
    tree.edits[kept - count] = tree.edits[kept];
  }
  tree.edit_count -= count;
}

/// The head may be shared: it has the same items afterwards, even if memory runs out.
void apply_edits(Tree& tree) {
  std::size_t done = 0;
  try {
    for (; done < tree.edit_count; ++done) {
      edit_nodes(tree.kind, tree.root(), tree.edits[done], tree.edited_indexes[done],
                 borrow(tree.edited_items[done]));
    }
  } catch (...) {
    forget_edits(tree, done);
    throw;
  }
  forget_edits(tree, done);
}

/// A node with all the collection's items.
const Value& root_of(const Value& collection) {
  if (block_of(collection).is_flat()) return collection;
  apply_edits(tree_of(collection));
  return tree_of(collection).root();
}

}  // namespace

Value edit_tree(Value collection, Edit edit, std::size_t index, Value item) {
  if (const Block& block = block_of(collection); block.is_flat()) {
    collection = make_head(block.kind, block.item_rank, std::move(collection));
  }
  Tree* tree = &tree_of(collection);
  if (tree->size + 1 >= kSizeLimit) throw std::bad_alloc();
  const auto owns_root = [&] { return tree->root().object()->references == 1; };
  if (tree->edit_count > 0 && (owns_root() || tree->edit_count == Tree::kMostEdits)) {
    apply_edits(*tree);
  }
  if (tree->references > 1) {
    collection = copy_head(*tree);
    tree = &tree_of(collection);
  }
  if (edit != Edit::Erase || item.is_object()) {
    tree->item_rank = std::max(tree->item_rank, rank_of(item));
  }
  if (owns_root()) {
    edit_nodes(tree->kind, tree->root(), edit, index, item);
  } else {
    tree->edited_items[tree->edit_count] = item.release();
    tree->edited_indexes[tree->edit_count] = static_cast<std::uint32_t>(index);
    tree->edits[tree->edit_count++] = edit;
  }
  tree->size += static_cast<std::uint32_t>(edit);
  tree->known_type = 0;
  return tree->size > kSmallestTree ? std::move(collection) : flattened(std::move(collection));
}

Value slice_tree(Value tree, std::size_t begin, std::size_t end) {
  const Block& head = block_of(tree);
  if (end - begin <= kSmallestTree) return copy_items(head, begin, end);
  if (end - begin + 1 == head.size) {
    return edit_tree(std::move(tree), Edit::Erase, begin == 0 ? end : 0, {});
  }
  Value root = slice_node(head.kind, root_of(tree), begin, end);
  lower_root(root);
  return make_head(head.kind, head.item_rank, std::move(root));
}

Value join_trees(const Value& left, const Value& right) {
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  if (std::size_t{first.size} + second.size >= kSizeLimit) throw std::bad_alloc();
  return make_head(first.kind, std::max(first.item_rank, second.item_rank),
                   join_nodes(first.kind, root_of(left), root_of(right)));
}

}  // namespace asmc::rt
