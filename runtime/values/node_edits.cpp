// Changing one item of a tree. All that needs memory is done on the way down, and changes only the
// tree's shape; then the leaf is changed, and the branches above take note.
#include <algorithm>
#include <type_traits>

#include "runtime/values/member_index.h"
#include "runtime/values/nodes.h"

namespace asmc::rt {
namespace {

/// A bit leaf with no more members than this takes less room as a flat one.
constexpr std::size_t kFewestBits = kLeafSize / 4;

/// For a branch or a bit leaf.
template <class Node>
Node& own_node(Value& node) {
  auto& shared = static_cast<Node&>(block_of(node));
  // An index would not hear of the change.
  if constexpr (std::is_same_v<Node, Branch>) shared.index() = Value();
  if (shared.references == 1) [[likely]] {
    return shared;
  }
  Node& copy = *allocate_as<Node>(shared.form, shared.kind) = shared;
  copy.references = 1;
  if constexpr (std::is_same_v<Node, Branch>) retain({copy.children, copy.width});
  node = Value::adopt(&copy);
  return copy;
}

class NodeEditor {
 public:
  NodeEditor(Kind kind, Edit edit, const Value& item) : kind_(kind), edit_(edit), item_(item) {}

  /// False if the node must first be split.
  bool try_edit(Value& node, std::size_t index) const {
    switch (block_of(node).form) {
      case Form::Branch:
        return try_edit_branch(own_node<Branch>(node), index);
      case Form::Bits:
        return try_edit_bits(node, index);
      default:
        return try_edit_flat(node, index);
    }
  }

  /// Halves a child of a branch that has room for one more.
  void split(Branch& parent, std::size_t child) const {
    const Value& node = parent.child(child);
    const Block& block = block_of(node);
    std::size_t middle = block.size / 2;
    if (block.form == Form::Branch) {
      const auto& branch = static_cast<const Branch&>(block);
      middle = branch.start_of(branch.width / 2);
    }
    const Value halves[] = {slice_node(kind_, node, 0, middle),
                            slice_node(kind_, node, middle, block.size)};
    parent.splice(child, 1, halves);
  }

 private:
  bool try_edit_branch(Branch& branch, std::size_t index) const {
    if (edit_ == Edit::Erase) merge_if_thin(branch, branch.child_at(index));
    while (true) {
      // An item that falls between two children goes to the first, and leaves the keys alone.
      const std::size_t child =
          branch.child_at(edit_ == Edit::Insert && index > 0 ? index - 1 : index);
      const std::size_t offset = index - branch.start_of(child);
      if (try_edit(branch.child(child), offset)) {
        branch.note_growth(child, static_cast<std::int32_t>(edit_));
        if (block_of(branch.child(child)).size == 0) {
          branch.splice(child, 1, {});
        } else if (offset == 0) {
          branch.note_key(child);
        }
        return true;
      }
      if (branch.width == Branch::kFanOut) return false;
      split(branch, child);
    }
  }

  void merge_if_thin(Branch& branch, std::size_t child) const {
    const Block& node = block_of(branch.child(child));
    // Its neighbours are not looked at otherwise, as they are seldom in the cache.
    if (!is_thin(node)) return;
    for (std::size_t first = child > 0 ? child - 1 : 0; first <= child && first + 1 < branch.width;
         ++first) {
      const Block& left = block_of(branch.child(first));
      const Block& right = block_of(branch.child(first + 1));
      if (!should_merge(left, right)) continue;
      const Value merged[] = {merge_nodes(kind_, left, right)};
      return branch.splice(first, 2, merged);
    }
  }

  bool try_edit_flat(Value& node, std::size_t index) const {
    const Block& leaf = block_of(node);
    if (edit_ == Edit::Insert && leaf.size >= kLeafSize) {
      return try_pack(node, index) && try_edit_bits(node, index);
    }
    if (leaf.size > kLeafSize) return false;
    if (edit_ == Edit::Insert) insert_at(node, index, item_);
    if (edit_ == Edit::Replace) replace_at(node, index, item_);
    if (edit_ == Edit::Erase) erase_at(node, index);
    return true;
  }

  /// Makes a set's leaf a bit leaf, if one can span its members and the new one.
  bool try_pack(Value& node, std::size_t index) const {
    const Block& leaf = block_of(node);
    if (kind_ != Kind::Set || !leaf.is_ordinal() || !is_ordinal(item_.word())) return false;
    constexpr auto kReach = static_cast<std::int64_t>(BitLeaf::kSpan) - 1;
    const std::int64_t least = std::min(leaf.words().front().bits, item_.word().bits);
    const std::int64_t greatest = std::max(leaf.words().back().bits, item_.word().bits);
    if (greatest - least > kReach) return false;
    // The room is on the side at which the set seems to grow.
    node = BitLeaf::make(kind_, index == 0 ? greatest - kReach : least, leaf.words());
    return true;
  }

  bool try_edit_bits(Value& node, std::size_t index) const {
    const auto& leaf = static_cast<const BitLeaf&>(block_of(node));
    if (leaf.size <= kFewestBits || edit_ == Edit::Replace) return false;
    const Word word = edit_ == Edit::Erase ? leaf.member_at(index) : item_.word();
    // A list or a bag that was made of a set has its leaves.
    if (edit_ == Edit::Insert && (!leaf.spans(word) || leaf.has(word) ||
                                  (kind_ == Kind::List && leaf.count_below(word) != index))) {
      return false;
    }
    own_node<BitLeaf>(node).toggle(word);
    return true;
  }

  Kind kind_;
  Edit edit_;
  const Value& item_;
};

}  // namespace

void edit_nodes(Kind kind, Value& root, Edit edit, std::size_t index, const Value& item) {
  const NodeEditor editor(kind, edit, item);
  CarriedIndex carried(kind, block_of(root), edit, item);
  while (!editor.try_edit(root, index)) {
    root = Branch::make(kind, {&root, 1});
    editor.split(static_cast<Branch&>(block_of(root)), 0);
  }
  if (edit == Edit::Erase) lower_root(root);
  carried.hand_to(block_of(root));
}

}  // namespace asmc::rt
