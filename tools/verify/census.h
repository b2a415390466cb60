// Which of the elements made during a run a state still mentions.
#pragma once

#include <asmc/value.h>

#include <cstdint>
#include <span>
#include <vector>

namespace asmc::rt::verify {

/// Whether the value holds an element that was made after the families had these sizes.
bool mentions_newer_element(const Value& value, std::span<const std::uint32_t> family_sizes);

/// In a packed state the elements of a run are numbered without gaps, in the order in which they
/// were made. So it does not matter how many have come and gone, and every order of iteration is
/// kept.
class Census {
 public:
  /// For each family, the index of its first element that may be renumbered.
  explicit Census(const std::vector<std::uint32_t>& permanent);

  void add(const Value& value) { count(value, 1); }
  void remove(const Value& value) { count(value, -1); }

  bool has_gaps() const;
  /// For each family, the least index that is not mentioned.
  std::vector<std::uint32_t> first_gaps() const;
  /// One more than the family's greatest index.
  std::uint32_t family_size(std::uint32_t family) const;
  /// The value with the gaps closed.
  Value renumbered(const Value& value) const;

 private:
  struct Family {
    std::uint32_t permanent;
    /// For each element after the permanent ones. The last is never 0.
    std::vector<std::int64_t> mentions;
  };

  void count(const Value& value, int change);

  std::vector<Family> families_;
};

}  // namespace asmc::rt::verify
