// Reads the linked functions of one machine.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "tools/verify/dictionary.h"
#include "tools/verify/refinement/links.h"
#include "tools/verify/refinement/vocabulary.h"

namespace asmc::rt::verify::refinement {

/// Each thread has its own. It throws a `Failure` if a function fails, and a `Refusal` if one has a
/// value that cannot be compared.
class Lens {
 public:
  enum class Inputs : std::uint8_t { Refused, Read };

  /// The ends must outlive the lens.
  Lens(Engine& engine, std::span<const End> ends, Inputs inputs, Vocabulary& vocabulary);

  /// Of the engine's state.
  ObservationId observe();
  /// Whether the only function, which has no arguments, is true there.
  bool holds();

 private:
  using Numbers = std::unordered_map<Value, std::uint32_t, ValueHash>;

  struct Target {
    const End& end;
    std::size_t link;
    /// Each is a list of arguments, with the number of its location.
    Numbers listed;
    /// The same for all that have been met.
    Numbers known;
  };

  void list(Target& target, const Value& lists);
  void add_listed(Target& target);
  void add_written(Target& target, const Value& usual);
  Value read(const End& end, Items arguments);
  Value compute(const End& end, Items arguments);
  Value initial_value(const End& end, Items arguments);
  std::uint32_t location_number(Target& target, const Value& arguments);
  std::uint32_t value_number(const End& end, const Value& value);
  std::string spelling(const End& end, const Value& value) const;

  Engine& engine_;
  Inputs inputs_;
  Vocabulary& vocabulary_;
  std::vector<Target> targets_;
  Numbers values_;
  std::vector<Vocabulary::Row> rows_;
};

}  // namespace asmc::rt::verify::refinement
