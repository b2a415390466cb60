// What `--bound` says: the values that an input takes in place of all those of its type.
#pragma once

#include <asmc/model_info.h>
#include <asmc/value.h>

#include <cstddef>
#include <string>
#include <vector>

namespace asmc::rt {

/// More alternatives than this stand for a range that is meant to be infinite.
inline constexpr std::size_t kMostAlternatives = std::size_t{1} << 24U;

/// By function, and encoded, so that all threads can read them. Empty for one that has no bound.
using InputBounds = std::vector<std::string>;

/// Of the flags' arguments, such as `speed=0..3`. Throws `UsageError`.
InputBounds input_bounds(const std::vector<std::string>& bounds, const ModelInfo& model);
/// Of one function's bound: each value once, in ascending order.
std::vector<Value> values_of(const std::string& bound);

}  // namespace asmc::rt
