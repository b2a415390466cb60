// Writes values and locations as AsmetaL terms.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <string>

namespace asmc::rt::verify {

class Speller {
 public:
  /// None for what no term can stand for.
  using Text = std::optional<std::string>;

  explicit Speller(const ModelInfo& model) : model_(model) {}

  Text term(const Value& value, std::uint32_t type) const;
  Text location(const Binding& binding) const;
  Text value_of(const Binding& binding) const;
  /// A term that is true where the location has the value.
  Text test(const Binding& binding) const;

 private:
  Text spell(const Value& value, std::uint32_t type) const;
  Text spell_scalar(const Value& value, const TypeInfo& type) const;
  Text spell_map(const Value& map, const TypeInfo& type) const;
  Text join(Items values, View<std::uint32_t> types, const char* separator) const;
  bool is_hidden_by_namesake(std::uint32_t function) const;

  const ModelInfo& model_;
};

}  // namespace asmc::rt::verify
