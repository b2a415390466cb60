// What a rule's locations depend on besides their arguments, and what is known of it when
// compiling.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lowering/services/make.h"

namespace asmc::services {

/// One thing that is handed down from caller to callee. Those after `kAmbient` are the ambients of
/// single functions, which `for` and `local` set apart.
using Channel = std::size_t;
/// True where the state is an instance's own.
inline constexpr Channel kOwner = 0;
/// Tells the instances of a do-block apart: the call sites and the values of loops.
inline constexpr Channel kPath = 1;
inline constexpr Channel kAmbient = 2;

/// The set of what a channel may hold at some point, as bits.
using Possibilities = std::uint64_t;
/// The main file's state, no path, or the empty ambient. At run time each is undef.
inline constexpr Possibilities kPlain = 1;
inline constexpr Possibilities kSomePath = 2;
/// Bit n of an ambient's stands for the length n, and this one also for all above.
inline constexpr std::size_t kLongAmbient = 8;
/// The function is local, and so has the empty ambient for good. At run time that is false.
inline constexpr Possibilities kPinned = Possibilities{2} << kLongAmbient;

/// An owner's bit. Beyond 63 modules, some share one.
inline Possibilities owner_bit(ModuleId module) { return Possibilities{2} << (module.index % 63); }
inline Possibilities lengths_of(Possibilities ambient) {
  return (ambient & ~kPinned) | ((ambient & kPinned) != 0 ? kPlain : 0);
}

/// The value of a channel, if it can have only one.
std::optional<Constant> known_value(Channel channel, Possibilities possible);

/// For each channel.
using Situation = std::vector<Possibilities>;

/// The channels of one model.
class Channels {
 public:
  explicit Channels(const Model& model);

  std::size_t size() const { return kAmbient + 1 + own_.size(); }
  Situation plain() const { return Situation(size(), kPlain); }

  Channel ambient_of(NameId name) const;
  /// The channel that a Local pins.
  std::optional<Channel> pinned_by(const Node& node) const;

  bool changes(const Shift& shift, Channel channel) const;
  /// What a channel that a Shift changes may hold within it.
  Possibilities after(const Node& node, Channel channel, Possibilities before) const;

 private:
  const Modular& modular_;
  std::map<NameId, Channel> own_;
};

}  // namespace asmc::services
