// What `--bound` says: the values that an input takes in place of all those of its type.
#pragma once

#include <asmc/declared_types.h>
#include <asmc/model_info.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

/// More alternatives than this stand for a range that is meant to be infinite.
inline constexpr std::size_t kMostAlternatives = std::size_t{1} << 24U;

enum class Weights : std::uint8_t { Heeded, Ignored };

/// It holds its values as text, so that all threads can read them.
class Bound {
 public:
  Bound() = default;
  /// Of a list such as `0..3,10:5`. Throws `MalformedText`.
  Bound(std::string_view text, std::uint32_t type, const ModelInfo& model,
        std::uint64_t widest_range);

  bool empty() const { return parts_.empty(); }
  /// By the machine's choices.
  Value draw(Machine& machine, Weights weights) const;
  /// Each value once, in ascending order.
  friend std::vector<Value> values_of(const Bound& bound);

 private:
  /// A value, or a range of whole numbers.
  struct Part {
    std::string text;
    std::optional<std::int64_t> first;
    std::uint64_t count = 1;
    /// Of each of its values.
    double weight = 1;
  };

  Part read_part(std::string_view text, std::uint64_t widest_range) const;
  Value value_of(const Part& part, std::uint64_t index) const;

  const ModelInfo* model_ = nullptr;
  std::uint32_t type_ = 0;
  std::vector<Part> parts_;
};

class InputBounds final : public TypeBounds {
 public:
  /// Empty for a function that has no bound.
  const Bound& operator[](std::size_t function) const { return by_function[function]; }

  bool has(std::uint32_t type) const override {
    return type < by_type.size() && !by_type[type].empty();
  }
  std::vector<Value> members(std::uint32_t type) const override { return values_of(by_type[type]); }
  Value draw(Machine& machine, std::uint32_t type) const override {
    return by_type[type].draw(machine, Weights::Heeded);
  }

  std::vector<Bound> by_function;
  /// For the items and fields of inputs.
  std::vector<Bound> by_type;
};

/// Of the flags' arguments, such as `speed=0..3`. Throws `UsageError`.
InputBounds input_bounds(const std::vector<std::string>& bounds, const ModelInfo& model,
                         std::uint64_t widest_range = kMostAlternatives);

}  // namespace asmc::rt
