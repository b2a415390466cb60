#include "runtime/values/search.h"

#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

/// The items up to a key.
struct Prefix {
  std::size_t size;
  bool ends_with_key;
};

/// Takes in the items below a key, and perhaps those that have it. All of them and the key are
/// ordinal.
struct OrdinalBound {
  Word key;
  bool is_inclusive;

  static Word key_of(Word item) { return item; }
  bool takes_in(Word other) const { return other.bits < key.bits + (is_inclusive ? 1 : 0); }
  bool is_key(Word other) const { return other == key; }
};

/// The same for any items.
struct AnyBound {
  Word key;
  bool is_inclusive;
  bool has_pairs;

  Word key_of(Word item) const { return has_pairs ? key_of_pair(item) : item; }
  bool takes_in(Word other) const { return compare_words(other, key) < (is_inclusive ? 1 : 0); }
  bool is_key(Word other) const { return borrow(other) == borrow(key); }
};

template <class Bound>
Prefix prefix_of_bits(const BitLeaf& leaf, const Bound& bound) {
  if (leaf.spans(bound.key)) {
    const bool takes_key = bound.is_inclusive && leaf.has(bound.key);
    return {leaf.count_below(bound.key) + (takes_key ? 1 : 0), takes_key};
  }
  if (is_ordinal(bound.key)) return {bound.key.bits < leaf.base ? 0 : leaf.size, false};
  // A fraction may lie between two members.
  std::size_t size = 0;
  for (std::size_t step = BitLeaf::kSpan; step > 0; step /= 2) {
    if (size + step <= leaf.size && bound.takes_in(leaf.member_at(size + step - 1))) size += step;
  }
  return {size, false};
}

template <class Bound>
std::size_t child_for(const Branch& branch, const Bound& bound) {
  return count_while(branch.keys + 1, branch.width - 1,
                     [&](Word key) { return bound.takes_in(key); });
}

template <class Bound>
Prefix prefix_of_node(const Block* node, const Bound& bound) {
  std::size_t passed = 0;
  while (node->form == Form::Branch) {
    const auto& branch = *static_cast<const Branch*>(node);
    const std::size_t child = child_for(branch, bound);
    passed += branch.start_of(child);
    node = &block_of(branch.child(child));
  }
  if (node->form == Form::Bits) {
    const Prefix prefix = prefix_of_bits(*static_cast<const BitLeaf*>(node), bound);
    return {passed + prefix.size, prefix.ends_with_key};
  }
  const std::size_t size = count_while(
      node->begin(), node->size, [&](Word item) { return bound.takes_in(bound.key_of(item)); });
  return {passed + size, size > 0 && bound.is_key(bound.key_of(node->begin()[size - 1]))};
}

template <class Bound>
Prefix prefix_of(const Block& sorted, const Bound& bound) {
  if (sorted.is_flat()) return prefix_of_node(&sorted, bound);
  const auto& tree = static_cast<const Tree&>(sorted);
  Prefix prefix = prefix_of_node(&block_of(tree.root()), bound);
  bool is_key_edited = false;
  for (std::size_t edit = 0; edit < tree.edit_count; ++edit) {
    const Word key = bound.key_of(tree.edited_items[edit]);
    prefix.size += bound.takes_in(key) ? static_cast<std::size_t>(tree.edits[edit]) : 0;
    is_key_edited |= bound.is_key(key);
  }
  if (is_key_edited) {
    prefix.ends_with_key =
        prefix.size > 0 && bound.is_key(bound.key_of(tree_item(tree, prefix.size - 1)));
  }
  return prefix;
}

Prefix prefix_up_to(const Block& sorted, Word key, bool is_inclusive) {
  if (sorted.is_ordinal() && is_ordinal(key))
    return prefix_of(sorted, OrdinalBound{key, is_inclusive});
  return prefix_of(sorted, AnyBound{key, is_inclusive, sorted.kind == Kind::Map});
}

}  // namespace

KeyPlace search_place(const Block& sorted, const Value& key) {
  const Prefix prefix = prefix_up_to(sorted, key.word(), /*is_inclusive=*/true);
  return {prefix.size - (prefix.ends_with_key ? 1 : 0), prefix.ends_with_key};
}

bool tree_has_ordinal(const Block& sorted, const Value& key) {
  const auto& tree = static_cast<const Tree&>(sorted);
  for (const Word edited : std::span(tree.edited_items, tree.edit_count)) {
    if (edited == key.word()) return search_place(sorted, key).is_taken;
  }
  const Block* node = &block_of(tree.root());
  while (node->form == Form::Branch) {
    const auto& branch = *static_cast<const Branch*>(node);
    node = &block_of(branch.child(child_for(branch, OrdinalBound{key.word(), true})));
  }
  if (node->form != Form::Bits)
    return prefix_of_node(node, OrdinalBound{key.word(), true}).ends_with_key;
  const auto& leaf = *static_cast<const BitLeaf*>(node);
  return leaf.spans(key.word()) && leaf.has(key.word());
}

std::size_t count_below(const Block& sorted, const Value& key) {
  return prefix_up_to(sorted, key.word(), /*is_inclusive=*/false).size;
}

}  // namespace asmc::rt
