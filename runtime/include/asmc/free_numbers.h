// A set of small numbers that gives up its least.
#pragma once

#include <asmc/buffer.h>

#include <cstdint>

namespace asmc::rt::services {

/// The numbers are bits in groups of 64. The lowest group is at hand, and the others are in a heap.
class FreeNumbers {
 public:
  /// It must not be there yet.
  void add(std::uint32_t number) {
    if (number / kGroupSize != group_) [[unlikely]] {
      return add_to_other_group(number);
    }
    bits_ |= bit_of(number);
  }
  /// Whether there is one to take.
  bool find_least() { return bits_ != 0 || open_next_group(); }
  /// Only after `find_least`.
  std::uint32_t take_least() {
    const auto offset = static_cast<std::uint32_t>(__builtin_ctzll(bits_));
    bits_ &= bits_ - 1;
    return group_ * kGroupSize + offset;
  }
  void clear();

 private:
  static constexpr std::uint32_t kGroupSize = 64;

  static std::uint64_t bit_of(std::uint32_t number) {
    return std::uint64_t{1} << (number % kGroupSize);
  }
  void add_to_other_group(std::uint32_t number);
  void put_aside(std::uint32_t group, std::uint64_t bits);
  bool open_next_group();

  std::uint64_t bits_ = 0;
  std::uint32_t group_ = 0;
  /// By group. Only those above the one at hand have any.
  Buffer<std::uint64_t> other_bits_;
  /// A heap of those that do.
  Buffer<std::uint32_t> other_groups_;
};

}  // namespace asmc::rt::services
