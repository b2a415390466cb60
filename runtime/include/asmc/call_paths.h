// Numbers the chains of rule calls, so that an update can say where it came from long after.
#pragma once

#include <asmc/buffer.h>
#include <asmc/fail.h>

#include <cstdint>

namespace asmc::rt {

/// The calls that are under way and not inlined. Recursion is folded: no call occurs twice.
using CallPath = std::uint32_t;
inline constexpr CallPath kNoCalls = 0;
inline constexpr int kCallPathBits = 24;

class CallPaths {
 public:
  struct Link {
    CallPath outer;
    Site call;
  };

  CallPaths();
  CallPaths(const CallPaths&) = delete;
  CallPaths& operator=(const CallPaths&) = delete;
  ~CallPaths();

  CallPath current() const { return current_; }
  /// Gives the path to return to.
  CallPath enter(Site call) {
    const CallPath outer = current_;
    const std::uint32_t place = place_of(outer, call);
    const bool is_known = place < latest_.size() && latest_[place].outer == outer;
    current_ = is_known ? latest_[place].inner : find(outer, call);
    return outer;
  }
  void return_to(CallPath outer) { current_ = outer; }

  /// The innermost call of a path that has one.
  Link last_of(CallPath path) const { return links_[path]; }

 private:
  struct Extension {
    CallPath outer;
    CallPath inner;
  };
  struct Index;

  /// A recursion reaches one call by several paths in turn.
  static std::uint32_t place_of(CallPath outer, Site call) { return call * 8 + outer % 8; }
  CallPath find(CallPath outer, Site call);
  CallPath add(CallPath outer, Site call);

  CallPath current_ = kNoCalls;
  Buffer<Link> links_;
  /// By `place_of`.
  Buffer<Extension> latest_;
  Index* index_ = nullptr;
};

}  // namespace asmc::rt
