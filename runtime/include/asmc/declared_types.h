// A model's declared types as sets of values: testing, listing and drawing their members.
//
// A type's members may depend on the state, so these evaluate model code and may throw a `Fault`.
#pragma once

#include <asmc/machine.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace asmc::rt {

/// The locations of a function that has more are never listed from its domain.
inline constexpr std::size_t kMostListedLocations = std::size_t{1} << 20U;

/// Undef has every type.
bool has_type(Machine& machine, std::uint32_t type, const Value& value);
/// Whether its members may differ from state to state.
bool may_change(const ModelInfo& model, std::uint32_t type);

/// In ascending order. None if the type is infinite, or has more than `limit` members.
std::optional<std::vector<Value>> members_of_type(Machine& machine, std::uint32_t type,
                                                  std::size_t limit);

/// Every list of arguments that fits the types, under the same terms.
std::optional<std::vector<std::vector<Value>>> combinations_of_types(Machine& machine,
                                                                     View<std::uint32_t> types,
                                                                     std::size_t limit);

/// Drawn by the machine's choices. Numbers and collections are small. Undef if the type has no
/// members.
Value random_of_type(Machine& machine, std::uint32_t type);

}  // namespace asmc::rt
