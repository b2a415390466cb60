#include "tools/verify/census.h"

#include <asmc/collections.h>

#include <algorithm>
#include <utility>

#include "runtime/values/walk.h"
#include "tools/verify/renaming.h"

namespace asmc::rt::verify {

bool mentions_newer_element(const Value& value, std::span<const std::uint32_t> family_sizes) {
  bool found = false;
  walk(value, [&](const Value& part) {
    const Word word = part.word();
    found = found || (word.has(Word::Tag::Element) && word.index() >= family_sizes[word.family()]);
  });
  return found;
}

Census::Census(const std::vector<std::uint32_t>& permanent) {
  for (const std::uint32_t count : permanent) families_.push_back({count, {}});
}

void Census::count(const Value& value, int change) {
  walk(value, [&](const Value& part) {
    if (!part.word().has(Word::Tag::Element)) return;
    auto& [permanent, mentions] = families_[part.word().family()];
    if (part.word().index() < permanent) return;
    const std::size_t position = part.word().index() - permanent;
    if (position >= mentions.size()) mentions.resize(position + 1);
    mentions[position] += change;
    while (!mentions.empty() && mentions.back() == 0) mentions.pop_back();
  });
}

bool Census::has_gaps() const {
  return std::ranges::any_of(families_, [](const Family& family) {
    return std::ranges::find(family.mentions, 0) != family.mentions.end();
  });
}

std::vector<std::uint32_t> Census::first_gaps() const {
  std::vector<std::uint32_t> gaps;
  gaps.reserve(families_.size());
  for (const auto& [permanent, mentions] : families_) {
    gaps.push_back(permanent +
                   static_cast<std::uint32_t>(std::ranges::find(mentions, 0) - mentions.begin()));
  }
  return gaps;
}

std::uint32_t Census::family_size(std::uint32_t family) const {
  return families_[family].permanent +
         static_cast<std::uint32_t>(families_[family].mentions.size());
}

Value Census::renumbered(const Value& value) const {
  return renamed(value, [&](Word element) {
    const auto& [permanent, mentions] = families_[element.family()];
    if (element.index() < permanent) return element;
    const auto gaps =
        std::count(mentions.begin(), mentions.begin() + (element.index() - permanent), 0);
    return Word::element(element.family(), element.index() - static_cast<std::uint32_t>(gaps));
  });
}

}  // namespace asmc::rt::verify
