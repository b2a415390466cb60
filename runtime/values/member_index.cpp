#include "runtime/values/member_index.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <new>
#include <utility>

#include "runtime/values/rope.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

/// About so many items are indexed in the time of one search.
constexpr std::size_t kItemsPerSearch = 4;
/// A key of more parts is not indexed: comparing it mostly stops sooner than hashing would.
constexpr std::size_t kMostParts = 128;

bool is_indexed_kind(Kind kind) {
  return kind == Kind::Set || kind == Kind::Universe || kind == Kind::Map;
}

bool has_parts_within(const Value& value, std::size_t& allowance) {
  if (!value.holds_items()) {
    return !value.is_object() || value.object()->kind != Kind::String ||
           !string_of(value).is_long();
  }
  if (items(value).size() > allowance) return false;
  allowance -= items(value).size();
  return !block_of(value).holds_objects() ||
         std::ranges::all_of(items(value),
                             [&](const Value& item) { return has_parts_within(item, allowance); });
}

/// 0 exactly for a key that is not indexed.
std::uint32_t fingerprint_of(const Value& key) {
  std::size_t allowance = kMostParts;
  if (!has_parts_within(key, allowance)) return 0;
  return static_cast<std::uint32_t>(hash(key)) | (std::uint32_t{1} << 31U);
}

/// The header of an allocation that goes on with the entries. They are probed linearly.
class alignas(Word) MemberIndex : public Object {
 public:
  /// Undef if memory is short.
  static Value make(Kind kind, std::size_t size) {
    const std::size_t capacity = std::bit_ceil(size + size / 2 + 1);
    void* memory = std::calloc(1, sizeof(MemberIndex) + capacity * sizeof(Entry));
    return memory != nullptr ? Value::adopt(new (memory) MemberIndex(kind, capacity)) : Value();
  }

  bool is_crowded_by(std::size_t size) const { return size > capacity_ - capacity_ / 4; }
  bool is_wasted_on(std::size_t size) const { return size < capacity_ / 8; }
  const Value& key_of(const Word& item) const {
    return borrow(has_pairs_ ? key_of_pair(item) : item);
  }

  Word find(const Value& key, std::uint32_t fingerprint) {
    const Entry& entry = entry_at(position_of(key, fingerprint));
    return entry.fingerprint != 0 ? entry.item : kUnset;
  }

  void apply(Edit edit, Word item) {
    const std::uint32_t fingerprint = fingerprint_of(key_of(item));
    if (fingerprint == 0) return;
    const std::size_t position = position_of(key_of(item), fingerprint);
    if (edit == Edit::Erase) return vacate(position);
    entry_at(position) = {item, fingerprint};
  }

 private:
  struct Entry {
    Word item;
    /// 0 if it is vacant.
    std::uint32_t fingerprint;
  };

  MemberIndex(Kind kind, std::size_t capacity)
      : capacity_(capacity), has_pairs_(kind == Kind::Map) {}

  std::size_t wrap(std::size_t position) const { return position & (capacity_ - 1); }
  Entry& entry_at(std::size_t position) { return reinterpret_cast<Entry*>(this + 1)[position]; }

  /// That of the key's entry, or of the vacant one where it belongs.
  std::size_t position_of(const Value& key, std::uint32_t fingerprint) {
    for (std::size_t position = wrap(fingerprint);; position = wrap(position + 1)) {
      const Entry& entry = entry_at(position);
      if (entry.fingerprint == 0 || (entry.fingerprint == fingerprint && key_of(entry.item) == key))
        return position;
    }
  }

  // Later entries of the run move back, so that no search ends early at the hole.
  void vacate(std::size_t hole) {
    for (std::size_t at = wrap(hole + 1); entry_at(at).fingerprint != 0; at = wrap(at + 1)) {
      if (wrap(at - entry_at(at).fingerprint) >= wrap(at - hole)) {
        entry_at(hole) = entry_at(at);
        hole = at;
      }
    }
    entry_at(hole).fingerprint = 0;
  }

  std::size_t capacity_;
  bool has_pairs_;
};

MemberIndex& as_index(const Value& index) { return *static_cast<MemberIndex*>(index.object()); }

template <class Visit>
void for_each_leaf(const Block& node, const Visit& visit) {
  if (node.form != Form::Branch) return visit(node);
  const auto& branch = static_cast<const Branch&>(node);
  for (std::size_t child = 0; child < branch.width; ++child) {
    for_each_leaf(block_of(branch.child(child)), visit);
  }
}

[[gnu::noinline]] Value make_index(Kind kind, const Branch& root) {
  Value index = MemberIndex::make(kind, root.size);
  if (index.is_undef()) return index;
  for_each_leaf(root, [&](const Block& leaf) {
    for (std::size_t item = 0; item < leaf.size; ++item) {
      as_index(index).apply(Edit::Insert, leaf.is_flat()
                                              ? leaf.begin()[item]
                                              : static_cast<const BitLeaf&>(leaf).member_at(item));
    }
  });
  return index;
}

}  // namespace

std::optional<Word> look_up_in_index(const Block& tree, const Value& key) noexcept {
  const auto& head = static_cast<const Tree&>(tree);
  if (!is_indexed_kind(head.kind) || block_of(head.root()).form != Form::Branch) return {};
  auto& root = static_cast<Branch&>(block_of(head.root()));
  if (root.index().is_undef()) {
    if (++root.searches <= root.size / kItemsPerSearch) return {};
    root.searches = 0;
    root.index() = make_index(head.kind, root);
    if (root.index().is_undef()) return {};
  }
  const std::uint32_t fingerprint = fingerprint_of(key);
  if (fingerprint == 0) return {};
  MemberIndex& index = as_index(root.index());
  for (std::size_t edit = head.edit_count; edit-- > 0;) {
    const Word& item = head.edited_items[edit];
    if (index.key_of(item) == key) return head.edits[edit] == Edit::Erase ? kUnset : item;
  }
  return index.find(key, fingerprint);
}

CarriedIndex::CarriedIndex(Kind kind, Block& root, Edit edit, const Value& item) {
  if (root.form != Form::Branch || !is_indexed_kind(kind)) return;
  auto& branch = static_cast<Branch&>(root);
  index_ = std::move(branch.index());
  searches_ = std::exchange(branch.searches, 0);
  if (index_.is_undef()) return;
  if (as_index(index_).is_crowded_by(root.size) || as_index(index_).is_wasted_on(root.size)) {
    // The edits since it was made pay for another, at the next search.
    index_ = Value();
    searches_ = root.size;
    return;
  }
  as_index(index_).apply(edit, item.word());
}

void CarriedIndex::hand_to(Block& root) {
  if (root.form != Form::Branch) return;
  static_cast<Branch&>(root).index() = std::move(index_);
  static_cast<Branch&>(root).searches = searches_;
}

}  // namespace asmc::rt
