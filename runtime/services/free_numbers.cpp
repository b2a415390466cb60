#include <asmc/free_numbers.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace asmc::rt::services {

void FreeNumbers::clear() {
  bits_ = 0;
  group_ = 0;
  other_bits_.forget();
  other_groups_.forget();
}

void FreeNumbers::add_to_other_group(std::uint32_t number) {
  const std::uint32_t group = number / kGroupSize;
  if (group > group_) return put_aside(group, bit_of(number));
  if (bits_ != 0) put_aside(group_, bits_);
  group_ = group;
  bits_ = bit_of(number);
}

void FreeNumbers::put_aside(std::uint32_t group, std::uint64_t bits) {
  while (other_bits_.size() <= group) other_bits_.push(0);
  if (other_bits_[group] == 0) {
    other_groups_.push(group);
    std::ranges::push_heap(other_groups_, std::greater());
  }
  other_bits_[group] |= bits;
}

bool FreeNumbers::open_next_group() {
  if (other_groups_.empty()) return false;
  std::ranges::pop_heap(other_groups_, std::greater());
  group_ = other_groups_.pop();
  bits_ = std::exchange(other_bits_[group_], 0);
  return true;
}

}  // namespace asmc::rt::services
