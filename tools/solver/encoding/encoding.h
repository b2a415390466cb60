// What all the formulas about one model share.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "sema/ir/model.h"
#include "tools/solver/encoding/state.h"
#include "tools/solver/prove.h"
#include "tools/solver/smt/solver.h"

namespace asmc::solver {

/// Something that a proof must rule out.
struct Defect {
  enum class Kind : std::uint8_t {
    Violation,
    Failure,
    /// What follows cannot be encoded. It does no harm where no run comes.
    Gap,
  };

  Kind kind = Kind::Failure;
  Span span;
  std::string text;
  auto operator<=>(const Defect&) const = default;
};

struct Hazard {
  Defect defect;
  Term happens;
};

/// That one of them happens.
Term any_hazard(const std::vector<Hazard>& hazards);

struct Encoding {
  const sema::Model& model;
  /// How often a loop or a recursion is followed where its end depends on the unknowns.
  std::uint32_t most_rounds = 0;
  Deadline deadline;
  sema::Policy policy = sema::Policy::Default;
  /// The values of `--bound`, by the name of an input or of a type.
  std::map<std::string, Generators> bounds;

  Idealizations idealizations;
  /// Those that some formula has read so far.
  std::set<Slot> clocks;
  /// What the tags of Broken values stand for.
  std::vector<Defect> defects;
  std::deque<std::unique_ptr<State>> states;
  /// For the names of choices, temporary locations and groups of updates.
  std::uint32_t serial = 0;

  template <class Derived, class... Arguments>
  Derived& add_state(Arguments&&... arguments) {
    auto state = std::make_unique<Derived>(std::forward<Arguments>(arguments)...);
    return static_cast<Derived&>(*states.emplace_back(std::move(state)));
  }
  Value broken(const Defect& defect);

  // The slots after the functions'.
  Slot fresh_count(sema::FamilyId family) const { return slot_after_functions(2 + family.index); }
  /// Under `onebyone`: the agent that moved last, and the last one of its round.
  Slot latest_mover() const { return slot_after_functions(0); }
  Slot end_of_round() const { return slot_after_functions(1); }
  Slot new_temporary() { return slot_after_functions(2 + model.families.size() + serial++); }
  Slot slot_after_functions(std::size_t offset) const {
    return {static_cast<std::uint32_t>(model.functions.size() + offset)};
  }
  /// Null for those.
  const sema::Function* function_at(Slot slot) const {
    return slot.index < model.functions.size() ? &model.functions[slot] : nullptr;
  }
  /// Whether it is an input that only ever goes up.
  bool is_clock(const sema::Function& function) const;
};

/// Whether the members of the type, or of a part of it, may differ from state to state.
bool may_change(const sema::Model& model, sema::TypeId type);

/// The kind of the members, if a term stands for a whole domain that no run can list.
std::optional<sema::TypeKind> endless_range(const sema::Model& model, const sema::Node& range);

}  // namespace asmc::solver
