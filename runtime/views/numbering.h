// Gives each member of a view's domain a small number, the place of its row.
#pragma once

#include <asmc/value.h>
#include <asmc/view_rows.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/machine/key_index.h"

namespace asmc::rt::views {

/// Integers or elements that lie close together are numbered by their distance from the first.
/// Anything else is hashed.
class Numbering {
 public:
  static Numbering of_range(std::int64_t first);
  /// It has none of the set's members yet, but room for them.
  static Numbering for_set(const Value& set, bool must_hash);

  /// What is no member may have a place too, or one beyond all.
  Place find(const Value& member) const {
    if (hashed_) return hashed_->find({&member, 1}).value_or(kNowhere);
    return place_at(member.word());
  }
  /// Nowhere if it lies too far from the others, of which there are so many.
  Place add(const Value& member, std::size_t others);
  void remove(Place place);
  Value member_at(Place place) const {
    return hashed_ ? hashed_->key(place)[0] : Value(Word{first_ + place});
  }
  /// The word of the member at place 0, unless they are hashed.
  std::optional<std::int64_t> first() const {
    return hashed_ ? std::nullopt : std::optional(first_);
  }
  bool lies_before_all(const Value& member) const { return member.word().bits < first_; }
  /// Sorts places that are below `end`, and leaves each once.
  void sort(std::vector<Place>& places, Place end);
  /// The set of the members at places that are so sorted.
  Value set_of(const std::vector<Place>& places) const;

 private:
  Place place_at(Word member) const {
    const auto offset =
        static_cast<std::uint64_t>(member.bits) - static_cast<std::uint64_t>(first_);
    return offset < kNowhere ? static_cast<Place>(offset) : kNowhere;
  }

  std::int64_t first_ = 0;
  std::optional<KeyIndex> hashed_;
  /// For sorting: a bit for each place, and one for each word of those. All are 0 between sorts.
  std::vector<std::uint64_t> marks_;
  std::vector<std::uint64_t> marked_words_;
};

}  // namespace asmc::rt::views
