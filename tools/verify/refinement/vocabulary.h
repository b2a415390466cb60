// Values, locations and observations in a form that is the same for both machines, as numbers.
#pragma once

#include <asmc/model_info.h>

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace asmc::rt::verify::refinement {

/// Numbers keys from 0, as they turn up. Any thread may use it, so no result may depend on the
/// order of the numbers.
template <class Key, class Hash = std::hash<Key>>
class Numbering {
 public:
  std::uint32_t number_of(const Key& key) {
    const std::scoped_lock lock(mutex_);
    const auto [place, is_new] = numbers_.try_emplace(key, keys_.size());
    if (is_new) keys_.push_back(&place->first);
    return place->second;
  }
  /// Stays valid.
  const Key& operator[](std::uint32_t number) const {
    const std::scoped_lock lock(mutex_);
    return *keys_[number];
  }

 private:
  mutable std::mutex mutex_;
  std::unordered_map<Key, std::uint32_t, Hash> numbers_;
  std::vector<const Key*> keys_;
};

/// The values of the locations of some linked functions.
using ObservationId = std::uint32_t;
/// In place of that, for a state of no interest.
inline constexpr ObservationId kNoInterest = kNone;

class Vocabulary {
 public:
  /// A location and its value.
  using Row = std::pair<std::uint32_t, std::uint32_t>;

  /// The same for two values exactly if they count as equal: numbers by value, elements by name,
  /// and collections by content. None if the value holds a fresh element.
  static std::optional<std::string> spelling(const Value& value, const ModelInfo& model);

  std::uint32_t value(const std::string& spelling) { return values_.number_of(spelling); }
  /// Links that have the same label differ in their numbers.
  std::uint32_t location(const std::string& text, std::size_t link);
  /// The location that stands for all those of a function that have no row of their own.
  std::uint32_t other_locations(const std::string& label, std::size_t link);
  /// Sorts the rows.
  ObservationId observation(std::vector<Row>& rows);

  /// `f(1) = 2`, in order, for each location that has another value in `before`.
  std::vector<std::string> differences(ObservationId observation, ObservationId before) const;
  /// The same for all that it has.
  std::vector<std::string> contents(ObservationId observation) const;

 private:
  using Texts = std::map<std::string, std::string>;

  Texts texts_of(ObservationId observation) const;

  Numbering<std::string> values_;
  Numbering<std::string> locations_;
  Numbering<std::string> observations_;
};

}  // namespace asmc::rt::verify::refinement
