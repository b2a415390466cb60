// The rows that a view keeps, by their keys, with what lookups ask of each group.
#pragma once

#include <asmc/exact_sum.h>
#include <asmc/view_rows.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/machine/key_index.h"
#include "runtime/views/heap.h"
#include "runtime/views/numbering.h"

namespace asmc::rt::views {

/// A sum from which terms can be taken back. They are small integers and doubles.
class RunningSum {
 public:
  void change(Word term, std::int64_t times);
  /// With a further integer. Undef as for `views::sum`.
  Word total(std::int64_t more, Total kind) const;

 private:
  static constexpr int kMagnitudeShift = 16;

  std::uint64_t integers_ = 0;
  /// The sum of their absolute values, each shifted and rounded up.
  std::int64_t magnitude_ = 0;
  std::unique_ptr<ExactSum> reals_;
};

class Groups {
 public:
  Groups(ViewRows& view, Numbering& numbering, std::size_t members);
  Groups(const Groups&) = delete;
  Groups& operator=(const Groups&) = delete;
  ~Groups();

  void make_room(Place places);

  /// Nowhere, or an empty group, if no row has these keys. They may be followed by anything.
  GroupId find(const Value* keys) const {
    if (layout_.keys == 0) return 0;
    if (layout_.keys != 1) return hashed(index_.find({keys, layout_.keys}));
    const GroupId plain = view_.plain_group(keys->word());
    return plain != kNowhere ? plain : hashed(index_.find({keys, 1}));
  }
  std::int64_t count_of(GroupId group) const { return group == kNowhere ? 0 : tally_of(group)[0]; }
  /// `buffer` may come to hold the key.
  Items keys_of(GroupId group, Value& buffer) const {
    if (group >= view_.plain_groups) return index_.key(group - view_.plain_groups);
    buffer = Word{view_.first_key + group};
    return {&buffer, layout_.keys};
  }
  bool has_rows() const { return rows_ != 0; }

  // A row is as `views::keep` takes it, with terms that are numbers.

  /// `group` is what `find` gives for the row. Gives the group that it has joined.
  GroupId insert(GroupId group, Place place, Items row);
  /// For a row that stays in its group. Whether anything has changed.
  bool change(GroupId group, Place place, Items row);
  void erase(GroupId group, Place place);

  // These take a group that has rows. `work` grows by the number of those that had to be listed.
  Value members(GroupId group, std::int64_t& work);
  Value members_before(GroupId group, const Value* bound, bool is_inclusive, std::int64_t& work);
  Value foremost_members(GroupId group, std::int64_t& work);
  bool has_before(GroupId group, const Value* bound, bool is_inclusive) const;

  // These take any group.
  double foremost(GroupId group, std::size_t part) const {
    return directed(count_of(group) == 0 ? __builtin_inf()
                                         : ranking_.part_of(details_[group].heap[0].place, part),
                    part);
  }
  Word total(GroupId group, std::size_t column, Total kind) const;

 private:
  /// What a group has beside its tallies.
  struct Details {
    /// Once the view is listed: its rows, some twice, and some that have left. Taking a row out
    /// at once would cost more misses of the cache.
    std::vector<Place> places;
    /// Once its members have been asked for twice, their set follows so many more changes, after
    /// which it is cheaper to make anew.
    std::uint32_t changes_to_follow = 0;
    bool was_listed = false;
    Value members;
    Heap heap;
    /// For each column, of the terms that are not modest.
    std::unique_ptr<RunningSum[]> sums;
  };

  GroupId hashed(std::optional<KeyIndex::Entry> entry) const {
    return entry ? *entry + view_.plain_groups : kNowhere;
  }
  std::int64_t* tally_of(GroupId group) const {
    return view_.tallies + std::size_t{group} * (1 + layout_.columns);
  }
  void make_groups(std::size_t groups);
  GroupId add_group(Items keys);
  void set_terms(GroupId group, Place place, Items row);
  /// Adds the place's terms, or takes them back.
  void add_terms(GroupId group, Place place, std::int64_t times);
  void list_all();
  void list(GroupId group, Place place) {
    std::vector<Place>& places = details_[group].places;
    if (places.size() == places.capacity()) make_room_in_list(group);
    places.push_back(place);
  }
  void make_room_in_list(GroupId group);
  Value members_meeting(GroupId group, const Rank& bound, bool is_inclusive, std::int64_t& work);
  /// Puts the rows that generated code has moved into their lists, and makes room for more.
  /// Most may well have joined the `likely` group.
  void list_joiners(GroupId likely);
  void drop_leavers(GroupId group);
  /// Keeps a list in proportion to its group.
  void tidy(GroupId group);
  void follow_members(Details& group, Place place, bool joins);

  Rank rank_of(const Value* numbers) const;
  double directed(double number, std::size_t part) const {
    return ((layout_.descending >> part) & 1U) != 0 ? -number : number;
  }

  ViewRows& view_;
  const ViewLayout& layout_;
  Numbering& numbering_;
  /// How many plain groups there will be, once the first key shows where they start.
  GroupId window_;
  KeyIndex index_;
  std::vector<std::int64_t> tallies_;
  std::vector<Details> details_;
  std::size_t rows_ = 0;
  std::int64_t immodest_terms_ = 0;
  bool is_listed_ = false;
  /// Some group has been asked for twice, and has had a set of its members, which every move would
  /// have to follow. Until then a group gives up its list once it has been asked for.
  bool has_sets_ = false;
  std::vector<Place> joiners_;
  // By place.
  Place places_ = 0;
  std::vector<Word> terms_;
  Ranking ranking_;
  // Kept for their memory.
  std::vector<Place> listed_;
  Value sole_foremost_;
};

}  // namespace asmc::rt::views
