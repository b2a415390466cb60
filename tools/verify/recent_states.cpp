#include "tools/verify/recent_states.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// So many fill half of a common second-level cache.
constexpr std::size_t kWords = std::size_t{1} << 15U;
constexpr std::size_t kFewestPlaces = 64;
constexpr std::size_t kWordsInBatch = 256;

constexpr std::uint64_t quick_hash(Bits state) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : state)
    hash = (std::rotl(hash, 29) ^ word) * 0x9E37'79B9'7F4A'7C15U;
  return hash;
}

}  // namespace

bool RecentStates::has_room_for(Rows states) const {
  return states.width == width_ && count_ * width_ < kWordsInBatch;
}

void RecentStates::widen(std::size_t width) {
  const std::size_t places = std::bit_ceil(std::max(kWords / width, kFewestPlaces));
  width_ = width;
  shift_ = 64 - std::countr_zero(places);
  places_.assign(places * width, 0);
  // The first place is that of the state without bits, and this is no state that belongs there.
  static_assert(quick_hash(std::array<std::uint64_t, 1>{1}) > ~std::uint64_t{0} / kFewestPlaces);
  places_[width - 1] = 1;
}

void RecentStates::add(Rows states, StateTable::Id parent) {
  if (states.width != width_) widen(states.width);
  const std::size_t first = count_ * width_;
  if (const std::size_t end = first + states.words.size(); end > states_.size()) {
    states_.resize(end);
    former_.resize(end);
    parents_.resize(end);
  }
  const std::size_t width = width_;
  std::size_t count = count_;
  for (std::size_t word = 0; word < states.words.size(); ++count) {
    parents_[count] = parent;
    const std::size_t end = word + width;
    do {
      states_[first + word] = states.words[word];
    } while (++word < end);
  }
  count_ = count;
}

/// A `Width` of 0 stands for any.
template <std::size_t Width>
std::size_t RecentStates::sift_in_place() {
  const std::size_t width = Width != 0 ? Width : width_;
  const std::size_t count = std::exchange(count_, 0);
  const int shift = shift_;
  // In two loops, so that no address in the first depends on what the cache has yet to deliver.
  for (std::size_t first = 0; first < count * width; first += width) {
    const Bits state(&states_[first], width);
    std::uint64_t* place = &places_[(quick_hash(state) >> shift) * width];
    for (std::size_t word = 0; word < width; ++word) {
      former_[first + word] = std::exchange(place[word], state[word]);
    }
  }
  std::size_t kept = 0;
  for (std::size_t index = 0; index < count; ++index) {
    const StateTable::Id parent = parents_[index];
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < width; ++word) {
      const std::uint64_t bits = states_[index * width + word];
      difference |= former_[index * width + word] ^ bits;
      states_[kept * width + word] = bits;
    }
    parents_[kept] = parent;
    kept += static_cast<std::size_t>(difference != 0);
  }
  return kept;
}

RecentStates::Sifted RecentStates::sift() {
  const std::size_t count = width_ == 1 ? sift_in_place<1>() : sift_in_place<0>();
  return {{Bits(states_).first(count * width_), width_}, std::span(parents_).first(count)};
}

}  // namespace asmc::rt::verify
