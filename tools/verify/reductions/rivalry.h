// Tells whether a move is independent of all that the other movers may do before it is made.
#pragma once

#include <asmc/reduction_info.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tools/verify/state_table.h"

namespace asmc::rt {
class Machine;
}

namespace asmc::rt::verify {

struct Mover {
  /// Under a main rule, the number of the binding.
  Value agent;
  Value program;
  /// A bit for each of the model's marks that its moves have left.
  BitBuffer marks;
};

class Rivalry {
 public:
  explicit Rivalry(const Machine& machine);

  /// Of the machine's state, and all who can move in it.
  void survey(std::span<const Mover> movers);
  bool is_independent(std::size_t mover) const;

 private:
  /// The positions that a conduct owns in an access, if it has that access.
  using Ownership = std::optional<std::uint32_t>;
  /// What a conduct has to do with one mark.
  struct Bearing {
    Ownership makes;
    Ownership disturbs;
  };

  void add_conduct(Word program, std::vector<std::uint32_t>& conducts) const;
  void read_mailboxes();
  bool is_disturbed(std::size_t mover, std::size_t mark) const;

  const Machine& machine_;
  const IndependenceInfo& info_;
  /// By conduct, and then by mark.
  std::vector<std::vector<Bearing>> bearings_;
  /// By the index of a rule value.
  std::vector<std::uint32_t> conduct_of_;

  std::span<const Mover> movers_;
  /// For each mover, those of its program and of its unfinished work.
  std::vector<std::vector<std::uint32_t>> conducts_;
  /// The agents for whom it may matter when an answer is given.
  std::vector<Value> entangled_;
};

}  // namespace asmc::rt::verify
