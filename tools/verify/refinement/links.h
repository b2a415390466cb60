// Which function of the concrete machine stands for which of the abstract one.
#pragma once

#include <asmc/refinement.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/verify/refinement/setup.h"

namespace asmc::rt::verify::refinement {

/// One end of a link: a stored function, or a derived one. It holds no values, so all threads can
/// read it.
struct End {
  /// Which of its locations are read.
  enum class Extent : std::uint8_t {
    Written,   ///< The others are undef.
    Uniform,   ///< The same, but the others share an initial value.
    Fixed,     ///< Those of `arguments`, and any other that has been written.
    Changing,  ///< The same, with the domain that each state has.
  };

  bool is_stored() const { return function != kNone; }

  std::string name;
  /// What the abstract machine calls it.
  std::string label;
  View<std::uint32_t> parameters;
  std::uint32_t function = kNone;
  /// Computes a derived function, or the initial value of a stored one.
  Entry entry = kNone;
  bool reads_inputs = false;
  /// It holds readings of the clock, which the search moves.
  bool is_stamp = false;
  Extent extent = Extent::Written;
  /// An encoded list of lists. For a domain that changes, it is as in the first state.
  std::string arguments;
};

/// What is read of one machine. The lists of the two machines run in parallel.
struct Focus {
  std::vector<End> observed;
  std::vector<End> inputs;
  /// True in the states of interest.
  std::optional<End> interest;
};

struct Links {
  Focus concrete;
  Focus abstract;
  /// Of the functions that are observed by default, those that the concrete machine lacks.
  std::vector<std::string> unmatched;
  /// And those that are stamps in either machine.
  std::vector<std::string> stamps;
};

/// Leaves the extents open. Throws `UsageError`.
Links link(const Setup& concrete, const Setup& abstract, const Options& options);

}  // namespace asmc::rt::verify::refinement
