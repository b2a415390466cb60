// A model's declared types as sets of values: testing, listing and drawing their members.
//
// A type's members may depend on the state, so these evaluate model code and may throw a `Fault`.
#pragma once

#include <asmc/machine.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace asmc::rt {

/// The locations of a function that has more are never listed from its domain.
inline constexpr std::size_t kMostListedLocations = std::size_t{1} << 20U;

/// Undef has every type, but only a field that admits anything can hold it.
bool has_type(Machine& machine, std::uint32_t type, const Value& value);
/// Empty if the value has the type. Else `not in Command`, and which field is at fault, if one is.
std::string misfit_text(Machine& machine, std::uint32_t type, const Value& value);
/// The same for a type without members, items or fields.
std::string plain_misfit_text(Machine& machine, std::uint32_t type, const Value& value);
/// `field 1 of Put`, with the field's name if it has one.
std::string field_text(const ModelInfo& model, const TypeInfo& type, std::size_t variant,
                       std::size_t field);

/// The type, then those of its items and fields at any depth, each once.
std::vector<std::uint32_t> types_within(const ModelInfo& model, std::uint32_t type);
/// Whether its members may differ from state to state.
bool may_change(const ModelInfo& model, std::uint32_t type);

/// Values that stand in for all the members of some types, wherever those types occur.
class TypeBounds {
 public:
  virtual ~TypeBounds() = default;

  virtual bool has(std::uint32_t type) const = 0;
  virtual std::vector<Value> members(std::uint32_t type) const = 0;
  virtual Value draw(Machine& machine, std::uint32_t type) const = 0;
};

/// What makes a type infinite, if it is: itself, a type within it, or a data type that recurs.
std::optional<std::uint32_t> infinite_part(const ModelInfo& model, std::uint32_t type,
                                           const TypeBounds* bounds = nullptr);

/// In ascending order. None if the type is infinite, or has more than `limit` members.
std::optional<std::vector<Value>> members_of_type(Machine& machine, std::uint32_t type,
                                                  std::size_t limit,
                                                  const TypeBounds* bounds = nullptr);

/// Every list of arguments that fits the types, under the same terms.
std::optional<std::vector<std::vector<Value>>> combinations_of_types(
    Machine& machine, View<std::uint32_t> types, std::size_t limit,
    const TypeBounds* bounds = nullptr);

/// Drawn by the machine's choices. Numbers and collections are small, and data is shallow. Undef if
/// the type has no members.
Value random_of_type(Machine& machine, std::uint32_t type, const TypeBounds* bounds = nullptr);

}  // namespace asmc::rt
