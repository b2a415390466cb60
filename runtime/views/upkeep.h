// Keeps a view's rows in step with the state and with its domain.
#pragma once

#include <asmc/dependent.h>
#include <asmc/view_rows.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/views/budget.h"
#include "runtime/views/groups.h"
#include "runtime/views/numbering.h"
#include "runtime/views/readers.h"

namespace asmc::rt::views {

/// A larger domain is scanned.
inline constexpr std::int64_t kLargestDomain = std::int64_t{1} << 26;

class Upkeep {
 public:
  explicit Upkeep(ViewRows& view);

  /// As in views.h. The domain has `size` members.
  void begin(const Value& domain, std::int64_t size, std::int64_t saving);
  /// It needs no memory, so it may be called while a step is undone.
  void drop();

  // For the row under way.
  void keep(Items row);
  void drop_row(GroupId state) { set_state(std::exchange(view_.current, kNowhere), state); }
  void note_read(Fingerprint read);

  void tell_followers(GroupId group);

  // While it is built.
  const Numbering& numbering() const { return built_->numbering; }
  Groups& groups() { return built_->groups; }
  Readers& readers() { return built_->readers; }
  Budget& budget() { return budget_; }

 private:
  class Watcher final : public Dependent {
   public:
    Watcher(Upkeep& upkeep, const Source& source);
    virtual ~Watcher() = default;

    using Dependent::follow;
    using Dependent::stop_following;

   private:
    void on_change(Slot slot, const Value& old_value, const Value& new_value) override;

    Upkeep& upkeep_;
    Source source_;
    std::vector<Value> arguments_;
  };

  /// All that the view has only while it is built.
  struct Built {
    Built(ViewRows& view, Numbering its_numbering, std::size_t size)
        : numbering(std::move(its_numbering)), groups(view, numbering, size) {}

    Value domain;
    std::size_t members = 0;
    Numbering numbering;
    std::vector<std::uint32_t> states;
    std::vector<Place> stale;
    Groups groups;
    Readers readers;
  };

  void build(const Value& domain, std::size_t size);
  /// False if the rows cannot be kept.
  bool follow_domain(const Value& domain);
  bool follow_set(const Value& set);
  void make_room(Place places);
  void add_member(Place place);
  void remove_member(Place place);

  /// Whether it has no rows, or ran out of memory while they changed.
  bool is_unsound() const { return view_.domain.is_unset(); }
  void note_change_at(const Value& member);
  void note_change_of_read(Fingerprint read);
  void set_state(Place place, GroupId state);

  ViewRows& view_;
  Budget budget_;
  std::optional<Built> built_;
  std::deque<Watcher> watchers_;
  bool must_hash_ = false;
};

Fingerprint fingerprint_of_group(const ViewRows& view, Items keys);

}  // namespace asmc::rt::views
