// What a failed step throws. Generated code does not include this header.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace asmc::rt {

enum class UpdateKind : std::uint8_t;

/// Two updates of one location that disagree.
struct Clash {
  struct Side {
    UpdateKind kind;
    Value value;
    Site site = kNoSite;
    /// The calls that it was made in and that were not inlined, innermost first.
    std::vector<Site> calls;
    /// Where the update stood in the log, which tells whose it was.
    std::uint32_t position = 0;
  };

  std::uint32_t function = 0;
  std::vector<Value> arguments;
  Side first;
  Side second;
};

struct Fault {
  Site site = kNoSite;
  /// Each `{}` stands for the next of the values, which only the model's tables can spell.
  std::string message;
  std::vector<Value> values;
  /// Set for an inconsistent update set, in place of the message.
  std::optional<Clash> clash;
  /// The calls that were under way and not inlined, innermost first. Deep chains are cut short.
  std::vector<Site> calls;
  /// They are those of an earlier update, so the calls under way have nothing to add.
  bool has_all_calls = false;
};

}  // namespace asmc::rt
