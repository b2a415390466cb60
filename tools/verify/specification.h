// A model's temporal properties and assumptions, as formulas over numbered atoms.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/verify/state_table.h"
#include "tools/verify/temporal/formula.h"

namespace asmc::rt::verify {

/// It holds no values, so all threads can read it.
struct Specification {
  /// A property or an assumption, for a message.
  struct Origin {
    Site site;
    std::string title;
  };
  /// A term of the model with its arguments, as an encoded list.
  struct Term {
    Entry entry;
    std::string arguments;
    /// Where it first occurs.
    Origin origin;
  };
  /// What a quantifier around temporal operators ranged over when it was expanded.
  struct Range {
    Term term;
    std::string members;
  };
  struct Claim {
    const PropertyInfo* info;
    Formula formula;
    /// If it only says that something holds in every reachable situation: that something.
    std::optional<Formula> invariant;
  };

  bool has_assumptions() const { return assumption_atoms > 0; }
  /// Whether a formula without temporal operators holds where the label's atoms do.
  bool holds(Formula formula, Bits label) const;

  Formulas formulas;
  std::vector<Term> atoms;
  std::vector<Range> ranges;
  /// The first so many atoms are the assumptions. Situations in which one is false do not occur.
  std::size_t assumption_atoms = 0;
  /// The atom that holds where the time has just moved on. It has no term.
  std::optional<std::size_t> tick_atom;
  std::vector<Claim> claims;
  std::vector<Formula> justice;
  std::vector<std::pair<Formula, Formula>> compassion;
};

bool is_claim(const PropertyInfo& property);
/// Whether it has a path quantifier, other than that of `ag(p)`.
bool may_branch(const PropertyInfo& property, const ModelInfo& model);
/// For a message: "CTL property", with its name if it has one.
std::string title_of(const PropertyInfo& property);

/// Of the chosen claims, and of the model's assumptions and fairness conditions. Quantifiers are
/// expanded in the engine's state. Throws a `Refusal`.
Specification specify(Engine& engine, const std::vector<const PropertyInfo*>& claims);

/// Finds which atoms hold in a situation. Each thread has its own.
class Labeller {
 public:
  enum class Result : std::uint8_t { Admitted, Excluded, Failed };

  Labeller(Engine& engine, const Specification& specification);

  /// An atom that is undef counts as false.
  Result evaluate();
  /// After that, unless the time has stood still.
  void note_tick();
  Bits label() const { return label_; }
  /// After `Failed`.
  Failure failure() const;

 private:
  struct Call {
    const Specification::Term* term;
    Value arguments;
  };

  std::optional<Value> call(const Call& call);

  Engine& engine_;
  const Specification& specification_;
  std::vector<Call> atoms_;
  std::vector<std::pair<Call, Value>> ranges_;
  BitBuffer label_;
  const Specification::Origin* evaluating_ = nullptr;
};

}  // namespace asmc::rt::verify
