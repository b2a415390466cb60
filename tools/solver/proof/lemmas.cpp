#include "tools/solver/proof/lemmas.h"

#include <functional>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

class LemmaGuesser {
 public:
  LemmaGuesser(Encoding& encoding, AnyState& now, State& next)
      : encoding_(encoding), now_(now), next_(next), inputs_(encoding, InputSize::Any) {
    inputs_.belong_to(now.first());
  }

  std::vector<Lemma> guess() && {
    for (const Place& place : now_.places()) guess_for(place);
    return std::move(lemmas_);
  }

 private:
  using Claim = llvm::function_ref<Term(State&, const Value&)>;

  void add(const Place& place, Claim claim) {
    const auto in = [&](State& state) {
      return for_all(place.variables, claim(state, state.read(place.location())));
    };
    const Term now = in(now_);
    if (now.constant()) return;
    const Term at_first = in(now_.first());
    if (!at_first.is_false()) lemmas_.push_back({at_first, now, in(next_)});
  }

  static Term is_defined(const Value& value) {
    return !(value.is(Kind::Undef) | value.is(Kind::Broken));
  }

  Term is_in(sema::TypeId type, const Value& value, State& state) {
    const std::optional<sema::RoutineId> routine = encoding_.model.types[type].members;
    if (!routine) return boolean(true);
    const Value members = evaluate_aside(encoding_, *routine, {}, state, inputs_);
    const bool is_listed = members.cases().size() == 1 && is_set(members.cases()[0].kind());
    return is_listed ? contains(members.cases()[0], value) : boolean(true);
  }

  /// Whether all the fresh elements in the value have been made.
  Term is_made(const Value& value, State& state) {
    Term made = boolean(true);
    for (const Case& each : value.cases()) {
      if (each.kind() == Kind::Fresh) {
        const Term count = state.read(encoding_.fresh_count({each.form.tag})).cases().at(0).scalar;
        made =
            made & implies(each.guard, at_most(integer(0), each.scalar) & less(each.scalar, count));
      } else if (each.contents && each.kind() != Kind::Code) {
        const auto is_unmade = [&](const Value& item) { return !is_made(item, state); };
        made = made & !(each.guard & is_any(filtered(members_of(each).generators, is_unmade)));
      }
    }
    return made;
  }

  void guess_for(const Place& place) {
    const Values& arguments = place.key.arguments;
    add(place, [&](State& state, const Value& value) { return is_made(value, state); });
    add(place, [&](State& state, const Value& value) {
      const Term is_key_made = is_made(with_fields(Kind::Tuple, arguments), state);
      return is_key_made.is_true()
                 ? is_key_made
                 : is_key_made | equal(value, now_.first().read(place.location()));
    });
    add(place, [&](State&, const Value& value) { return !is_below_zero(value); });
    const sema::Function* function = encoding_.function_at(place.slot);
    if (function == nullptr || function->role == sema::Role::Universe) return;
    add(place, [&](State& state, const Value& value) {
      return implies(is_defined(value), is_in(function->result, value, state));
    });
    add(place, [&](State& state, const Value& value) {
      Term is_meant = boolean(true);
      for (auto [type, argument] : llvm::zip(function->parameters, arguments))
        is_meant = is_meant & is_in(type, argument, state);
      return implies(is_meant, is_defined(value));
    });
    // CoreASM's functions seldom declare the universe that they are meant for.
    if (arguments.size() != 1 ||
        (!function->parameters.empty() && function->parameters[0] != sema::kAnyType))
      return;
    for (const auto& [slot, layout] : now_.layout()) {
      const sema::Function* universe = encoding_.function_at(slot);
      if (universe == nullptr || universe->role != sema::Role::Universe ||
          !layout.regions.contains(place.key.signature))
        continue;
      const Location membership(slot, arguments);
      add(place, [&](State& state, const Value& value) {
        return implies(state.read(membership).is_true(), is_defined(value));
      });
    }
  }

  static Term is_below_zero(const Value& value) {
    Terms negative;
    for (const Case& each : value.cases()) {
      if (is_numeric(each.kind())) negative.push_back(each.guard & less(each.scalar, integer(0)));
    }
    return any(negative);
  }

  Encoding& encoding_;
  AnyState& now_;
  State& next_;
  /// Nothing else speaks of these, so a lemma that reads them holds for any.
  Inputs inputs_;
  std::vector<Lemma> lemmas_;
};

class LemmaSieve {
 public:
  LemmaSieve(std::vector<Lemma> lemmas, const Effort& effort)
      : lemmas_(std::move(lemmas)), effort_(effort) {}

  std::vector<Lemma> sift(Term start, Premise step) && {
    while (drop_unfounded(&Lemma::at_first, {start, start})) {
    }
    while (true) {
      const Term known = start & together(&Lemma::now);
      if (!drop_unfounded(&Lemma::next, {known & step.whole, known & step.brief}))
        return std::move(lemmas_);
    }
  }

 private:
  using Part = Term Lemma::*;

  Term together(Part part) const {
    Terms parts;
    for (const Lemma& lemma : lemmas_) parts.push_back(lemma.*part);
    return all(parts);
  }

  /// Drops some of the lemmas whose part is not shown to follow. False if there is none.
  bool drop_unfounded(Part part, Premise known) {
    if (together(part).is_true()) return false;
    if (!takes_them_apart_) {
      Solver solver;
      solver.add(known.whole & !together(part));
      const Answer answer = solver.check(effort_);
      if (answer == Answer::Unsatisfiable) return false;
      const auto is_false = [&](const Lemma& lemma) { return solver.holds(!(lemma.*part)); };
      if (answer == Answer::Satisfiable && std::erase_if(lemmas_, is_false) > 0) return true;
      takes_them_apart_ = answer == Answer::Unknown;
    }
    return std::erase_if(lemmas_, [&](const Lemma& lemma) {
             return !is_valid(implies(known.brief, lemma.*part), effort_);
           }) > 0;
  }

  std::vector<Lemma> lemmas_;
  const Effort& effort_;
  bool takes_them_apart_ = false;
};

}  // namespace

std::vector<Lemma> guess_lemmas(Encoding& encoding, AnyState& now, State& next) {
  return LemmaGuesser(encoding, now, next).guess();
}

std::vector<Lemma> inductive_lemmas(std::vector<Lemma> lemmas, Term start, Premise step,
                                    const Effort& effort) {
  return LemmaSieve(std::move(lemmas), effort).sift(start, step);
}

}  // namespace asmc::solver
