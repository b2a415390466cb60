// The seeded generator behind a run's choices.
#pragma once

#include <cstdint>

namespace asmc::rt {

/// SplitMix64: its whole state is one word, and its numbers are the same on every platform.
class Generator {
 public:
  explicit Generator(std::uint64_t state = 0) : state_(state) {}

  /// A generator made from this goes on where this one is.
  std::uint64_t state() const { return state_; }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ (bits >> 30U)) * 0xBF58'476D'1CE4'E5B9;
    bits = (bits ^ (bits >> 27U)) * 0x94D0'49BB'1331'11EB;
    return bits ^ (bits >> 31U);
  }

  /// Uniform, by Lemire's multiplication with rejection.
  std::uint64_t below(std::uint64_t count) {
    __uint128_t product = __uint128_t{next()} * count;
    if (static_cast<std::uint64_t>(product) < count) [[unlikely]] {
      const std::uint64_t biased = -count % count;
      while (static_cast<std::uint64_t>(product) < biased) product = __uint128_t{next()} * count;
    }
    return static_cast<std::uint64_t>(product >> 64U);
  }

 private:
  std::uint64_t state_;
};

}  // namespace asmc::rt
