#include "runtime/views/numbering.h"

#include <asmc/collections.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::views {
namespace {

constexpr std::size_t kWordBits = 64;

bool is_countable(Word word) { return word.is_small() || word.has(Word::Tag::Element); }

std::size_t most_places(std::size_t members) { return 4 * members + 1024; }

/// Clears the word, and visits the indexes of its bits from the lowest on.
template <class Visit>
void take_bits(std::vector<std::uint64_t>& words, std::size_t word, const Visit& visit) {
  for (std::uint64_t bits = std::exchange(words[word], 0); bits != 0; bits &= bits - 1) {
    visit(word * kWordBits + static_cast<std::size_t>(std::countr_zero(bits)));
  }
}

void set_bit(std::vector<std::uint64_t>& words, std::size_t index) {
  words[index / kWordBits] |= std::uint64_t{1} << (index % kWordBits);
}

}  // namespace

Numbering Numbering::of_range(std::int64_t first) {
  Numbering numbering;
  numbering.first_ = first;
  return numbering;
}

Numbering Numbering::for_set(const Value& set, bool must_hash) {
  const ItemRange members = items(set);
  Numbering numbering = of_range(members.empty() ? 0 : members.word_at(0).bits);
  const auto is_near = [&](const Value& member) {
    return is_countable(member.word()) &&
           numbering.place_at(member.word()) < most_places(members.size() / 2);
  };
  if (must_hash || !std::ranges::all_of(members, is_near)) numbering.hashed_.emplace(1);
  return numbering;
}

Place Numbering::add(const Value& member, std::size_t others) {
  if (hashed_) return hashed_->insert({&member, 1});
  const Place place = place_at(member.word());
  return is_countable(member.word()) && place < most_places(others) ? place : kNowhere;
}

void Numbering::remove(Place place) {
  if (hashed_) hashed_->erase(place);
}

Value Numbering::set_of(const std::vector<Place>& places) const {
  Builder members(places.size());
  if (hashed_) {
    for (const Place place : places) members.push(member_at(place));
    return members.finish(Kind::Set);
  }
  std::ranges::transform(places, members.extend(places.size()),
                         [first = first_](Place place) { return Word{first + place}; });
  return members.finish_ordered(Kind::Set);
}

// Comparing takes branches that no predictor can learn, and marking takes none.
void Numbering::sort(std::vector<Place>& places, Place end) {
  constexpr std::size_t kFewest = 8;
  constexpr std::size_t kWordsPerPlace = 16;
  const std::size_t summary_words = end / (kWordBits * kWordBits) + 1;
  if (places.size() < kFewest || summary_words > places.size() * kWordsPerPlace) {
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return;
  }
  marks_.resize(summary_words * kWordBits);
  marked_words_.resize(summary_words);
  for (const Place place : places) {
    set_bit(marks_, place);
    set_bit(marked_words_, place / kWordBits);
  }
  auto next = places.begin();
  for (std::size_t summary = 0; summary != summary_words; ++summary) {
    take_bits(marked_words_, summary, [&](std::size_t word) {
      take_bits(marks_, word, [&](std::size_t place) { *next++ = static_cast<Place>(place); });
    });
  }
  places.erase(next, places.end());
}

}  // namespace asmc::rt::views
