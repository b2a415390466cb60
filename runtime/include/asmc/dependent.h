// What is kept up to date with a function: its side of the write barrier.
#pragma once

#include <asmc/buffer.h>
#include <asmc/storage.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// Derived data about one function. While it follows the function, it hears of every change of a
/// location, whoever makes it: a commit, an undo, a host, a resume or the explorer.
///
/// It starts by not following, and costs nothing then. It may stop whenever starting afresh would
/// be cheaper, and is stopped if it runs out of memory. So whoever uses it asks `is_following`
/// first, and if not, builds it from the function's locations and calls `follow`.
class Dependent {
 public:
  /// The function must outlive it, and be one that reports its changes. Where the marker has rows
  /// and can mark one, that may take the place of `on_change`.
  explicit Dependent(Storage& function, RowMarker marker = {});
  Dependent(const Dependent&) = delete;
  Dependent& operator=(const Dependent&) = delete;

  const Storage& function() const { return function_; }
  bool is_following() const { return is_following_; }

 protected:
  ~Dependent();

  void follow() { set_following(true); }
  void stop_following() { set_following(false); }

  /// The location has just been written. Either value may be unset. They are never the same word,
  /// but may be equal objects, since comparing those could take long.
  ///
  /// Others may be half way through their own changes, so it must not read or write the state. It
  /// can ask for the slot's arguments. A location that moves to another slot becomes blank at the
  /// old one, and then gets its value at the new one.
  virtual void on_change(Slot slot, const Value& old_value, const Value& new_value) = 0;

 private:
  friend class Storage;

  void set_following(bool follows);

  Storage& function_;
  Dependent* next_;
  RowMarker marker_;
  bool is_following_ = false;
};

/// Lists the arguments at which a unary function has changed, for those who catch up on demand.
class ChangedArguments : public Dependent {
 public:
  /// It gives up once catching up would take longer than a scan of `scanned`.
  ChangedArguments(Storage& function, const Storage& scanned)
      : Dependent(function), scanned_(scanned) {}
  virtual ~ChangedArguments() = default;

  bool is_up_to_date() const { return is_following() && arguments_.empty(); }

  /// Visits and forgets them, oldest first and with repeats. False if some are not known: the
  /// caller must then scan, and `restart`.
  template <class Visit>
  [[nodiscard]] bool catch_up(const Visit& visit) {
    // A visit may read a lazy initial value, and so add to the list.
    for (std::uint32_t index = 0; is_following() && index != arguments_.size(); ++index) {
      visit(Value(arguments_[index]));
    }
    arguments_.truncate(0);
    return is_following();
  }
  void restart() {
    arguments_.truncate(0);
    follow();
  }
  using Dependent::stop_following;

 protected:
  void on_change(Slot slot, const Value& old_value, const Value& new_value) override;

 private:
  const Storage& scanned_;
  Buffer<Value> arguments_;
};

}  // namespace asmc::rt
