#include "tools/verify/recent_states.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// So many states of one word fill half of a common second-level cache.
constexpr std::size_t kWords = std::size_t{1} << 15U;
constexpr std::size_t kFewestPlaces = 64;
static_assert(hash_of(std::array<std::uint64_t, 1>{1}) > ~std::uint64_t{0} / kFewestPlaces);

}  // namespace

/// A `Width` of 0 stands for any.
template <std::size_t Width>
std::uint64_t* RecentStates::sift_into(std::uint64_t* next, Rows states) {
  const std::size_t width = Width != 0 ? Width : states.width;
  const std::size_t size = states.words.size();
  const int shift = shift_;
  std::uint64_t* const former = next;
  // In two loops, so that no address in the first depends on what the cache has yet to deliver.
  for (std::size_t first = 0; first < size; first += width) {
    const Bits state = states.words.subspan(first, width);
    std::uint64_t* place = &places_[(hash_of(state) >> shift) * width];
    for (std::size_t word = 0; word < width; ++word) {
      former[first + word] = std::exchange(place[word], state[word]);
    }
  }
  for (std::size_t first = 0; first < size; first += width) {
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < width; ++word) {
      difference |= former[first + word] ^ states.words[first + word];
      next[word] = states.words[first + word];
    }
    next += static_cast<std::size_t>(difference != 0) * width;
  }
  return next;
}

Rows RecentStates::sift(Rows states) {
  if (std::exchange(width_, states.width) != states.width) {
    const std::size_t places = std::bit_ceil(std::max(kWords / width_, kFewestPlaces));
    shift_ = 64 - std::countr_zero(places);
    places_.assign(places * width_, 0);
    // The first place is that of the state without bits, and this is no state that belongs there.
    places_.front() = 1;
  }
  if (sifted_.size() < states.words.size()) sifted_.resize(states.words.size());
  std::uint64_t* end =
      width_ == 1 ? sift_into<1>(sifted_.data(), states) : sift_into<0>(sifted_.data(), states);
  return {{sifted_.data(), end}, width_};
}

}  // namespace asmc::rt::verify
