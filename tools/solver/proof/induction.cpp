// A hazard may be a false alarm, and the same state may raise different ones in different
// encodings. So no hypothesis says that there is none: the invariants are assumed, and each hazard
// of each step in the window has to be refuted.
#include "tools/solver/proof/induction.h"

#include <set>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/footprint.h"
#include "tools/solver/proof/lemmas.h"
#include "tools/solver/proof/search.h"
#include "tools/solver/proof/spelling.h"

namespace asmc::solver {
namespace {

Term known_of_start(Unrolling& runs) {
  const std::size_t first = runs.first_whole();
  return (first > 0 ? runs.step(0).moves.is_made : boolean(true)) & runs.checks(first).assumed;
}

/// The constants that the formula depends on, also by way of their axioms.
void add_constants(Term term, std::set<Term>& seen, std::set<Term>& constants) {
  if (!seen.insert(term).second) return;
  for (const Term operand : term->operands) add_constants(operand, seen, constants);
  if (term->op != Op::Apply) return;
  if (term.is_closed()) constants.insert(term);
  if (term->operands.empty() && term->symbol->axiom)
    add_constants(*term->symbol->axiom, seen, constants);
}

std::set<Term> constants_in(const Terms& terms) {
  std::set<Term> seen;
  std::set<Term> constants;
  for (const Term term : terms) add_constants(term, seen, constants);
  return constants;
}

/// Those that make up the other state's values at these cells.
Terms terms_of_cells(AnyState& state, State& other) {
  Terms terms;
  for (const Place& place : state.places()) {
    if (!place.variables.empty()) continue;
    map_terms(other.read(place.location()), [&](Term term) { return terms.emplace_back(term); });
  }
  return terms;
}

Term have_equal_cells(AnyState& state, State& other) {
  Terms equations;
  for (const Place& place : state.places()) {
    if (place.variables.empty())
      equations.push_back(equal(state.read(place.location()), other.read(place.location())));
  }
  return all(equations);
}

/// Whether invariants read inputs, and the inputs of any state are possible in any other.
bool can_vary_inputs(const Encoding& encoding) {
  const sema::Model& model = encoding.model;
  const sema::Calls calls(model);
  const auto is_input = [&](Slot slot) {
    return model.functions[slot].role == sema::Role::Monitored;
  };
  const auto reads_input = [&](const sema::Condition& invariant) {
    return llvm::any_of(
        sema::footprint_of(model.routines[invariant.holds].body, model, calls).reads,
        [&](const sema::Locations& read) { return is_input(read.function); });
  };
  const auto depends_on_state = [&](const sema::Function& function) {
    return function.role == sema::Role::Monitored &&
           (encoding.is_clock(function) || may_change(model, function.result));
  };
  return llvm::any_of(model.invariants, reads_input) &&
         llvm::none_of(model.functions, depends_on_state);
}

/// That the state keeps the invariants with these inputs, unless the assumptions exclude them.
Term is_sound_with(Encoding& encoding, State& state, Inputs& inputs) {
  const auto holds = [&](sema::RoutineId routine) {
    const Value value = evaluate_aside(encoding, routine, {}, state, inputs);
    return std::pair(value.is_true(), value.is(Kind::Broken));
  };
  Term assumed = boolean(true);
  for (const sema::Property& assumption : encoding.model.properties) {
    assumed = assumed & holds(sema::routines_of(assumption.formula).front()).first;
  }
  Term sound = boolean(true);
  for (const sema::Condition& invariant : encoding.model.invariants) {
    const auto [is_true, is_unknown] = holds(invariant.holds);
    sound = sound & (is_true | is_unknown);
  }
  return implies(assumed, sound);
}

}  // namespace

Induction::Induction(Encoding& encoding, Unrolling& from_start)
    : encoding_(encoding),
      start_(known_of_start(from_start)),
      any_(runs_from_any_state(encoding, from_start.state(from_start.first_whole()))),
      varies_inputs_(can_vary_inputs(encoding)) {}

std::vector<Hazard> Induction::ways_to_go_wrong(std::size_t depth) {
  Unrolling& runs = *any_.runs;
  std::vector<Hazard> ways;
  Term so_far = boolean(true);
  for (std::size_t index = 0; index < depth; ++index) {
    so_far = all({so_far, runs.checks(index).is_sound, runs.clocks_agree(index)});
    for (const Hazard& hazard : runs.hazards(index)) {
      if (hazard.defect.kind != Defect::Kind::Violation)
        ways.push_back({hazard.defect, so_far & hazard.happens});
    }
    so_far = so_far & runs.step(index).moves.is_made;
  }
  so_far = so_far & runs.clocks_agree(depth);
  if (varies_inputs_) {
    so_far = so_far & is_sound_with(encoding_, runs.state(depth - 1), runs.inputs(depth));
  }
  for (const Hazard& hazard : runs.checks(depth).hazards)
    ways.push_back({hazard.defect, so_far & hazard.happens});
  return ways;
}

bool Induction::holds(std::size_t depth, const Effort& effort) {
  std::vector<Hazard> ways = ways_to_go_wrong(depth);
  std::erase_if(ways, [&](const Hazard& way) {
    return way.happens.is_false() || ruled_out_.contains(way.happens);
  });
  if (depth == 1) undecided_.reset();
  if (!takes_them_apart_) {
    Solver solver;
    solver.add(all({start_, lemmas_, any_hazard(ways)}));
    const Answer answer = solver.check(effort);
    if (answer == Answer::Satisfiable && depth == 1)
      describe_impasse(solver, first_defect(ways, solver, effort));
    if (answer != Answer::Unknown) return answer == Answer::Unsatisfiable;
    takes_them_apart_ = true;
  }
  return llvm::all_of(ways, [&](const Hazard& way) { return rule_out(way, depth, effort); });
}

bool Induction::rule_out(const Hazard& way, std::size_t depth, const Effort& effort) {
  if (depth == 1) undecided_ = way.defect;
  Solver solver;
  const Answer answer = solver.refute(all({start_, lemmas_, way.happens}), effort);
  if (depth == 1 && answer != Answer::Unknown) undecided_.reset();
  if (depth == 1 && answer == Answer::Satisfiable) describe_impasse(solver, way.defect);
  if (answer == Answer::Unsatisfiable) ruled_out_.insert(way.happens);
  return answer == Answer::Unsatisfiable;
}

void Induction::describe_impasse(Solver& solver, const std::optional<Defect>& defect) {
  Unrolling& runs = *any_.runs;
  const Speller speller(encoding_.model, solver, Notation::Model);
  const auto add_line = [&](std::vector<std::string>& lines, const Location& location,
                            const Value& value) {
    const sema::Function* function = encoding_.function_at(location.slot);
    if (function == nullptr || !function->shown) return;
    const std::string arguments =
        location.arguments.empty() ? "" : "(" + speller.spell(location.arguments) + ")";
    const std::string line = function->name + arguments + " = " + speller.spell(value);
    if (!llvm::is_contained(lines, line)) lines.push_back(line);
  };
  Impasse impasse;
  std::vector<Place> places = any_.state.places();
  llvm::append_range(places, any_.state.places_read());
  for (const Place& place : places) {
    const sema::Function* function = encoding_.function_at(place.slot);
    if (!place.variables.empty() || function == nullptr || encoding_.is_clock(*function)) continue;
    add_line(impasse.state, place.location(), any_.state.read(place.location()));
  }
  for (const Reading& reading : std::vector(runs.inputs(0).readings()))
    add_line(impasse.inputs, reading.location, reading.value);
  if (defect) impasse.defect = {defect->span, defect->text};
  impasse_ = std::move(impasse);
}

// That the step meets no hazard may be assumed here, as `holds` shows it from the same lemmas.
bool Induction::find_lemmas(const Effort& effort) {
  Unrolling& runs = *any_.runs;
  const std::vector<Lemma> lemmas =
      inductive_lemmas(guess_lemmas(encoding_, any_.state, runs.state(1)), start_,
                       {runs.passes(0), runs.checks(0).is_sound}, effort);
  if (lemmas.size() <= lemma_count_) return false;
  // What has been ruled out may rest on the earlier ones.
  for (const Lemma& lemma : lemmas) lemmas_ = lemmas_ & lemma.now;
  lemma_count_ = lemmas.size();
  return true;
}

void Induction::begin_search() {
  AnyState& now = any_.state;
  auto& next = encoding_.add_state<AnyState>(encoding_, now.layout(), now.first());
  transitions_ = {
      .state = now.cell_constants(),
      .next_state = next.cell_constants(),
      .initial = start_ & have_equal_cells(now, now.first()),
      .step = all({lemmas_, any_.runs->passes(0), have_equal_cells(next, any_.runs->state(1))}),
      .bad = lemmas_ & any_hazard(any_.runs->hazards(0))};
  // The first inputs and choices live on in what no step writes. Only they stay as they are.
  Terms of_first_state = terms_of_cells(now, now.first());
  of_first_state.push_back(start_);
  const std::set<Term> in_steps = constants_in({transitions_.step, transitions_.bad});
  for (const Term constant : constants_in(of_first_state)) {
    if (!in_steps.contains(constant)) continue;
    transitions_.state.push_back(constant);
    transitions_.next_state.push_back(constant);
  }
  search_.emplace(transitions_, encoding_.deadline);
}

bool Induction::has_found_invariant(Deadline until, const Effort& effort) {
  if (!search_ || !search_->wait_until(until)) return false;
  const std::optional<Term> now = search_->invariant(transitions_.state);
  const std::optional<Term> next = search_->invariant(transitions_.next_state);
  search_.reset();
  return now && next && is_valid(implies(transitions_.initial, *now), effort) &&
         is_valid(implies(all({start_, *now, transitions_.step}), *next), effort) &&
         is_valid(!all({start_, *now, transitions_.bad}), effort);
}

std::vector<Defect> Induction::gaps() {
  std::vector<Defect> gaps;
  for (const Hazard& hazard : any_.runs->hazards(0)) {
    if (hazard.defect.kind == Defect::Kind::Gap && !llvm::is_contained(gaps, hazard.defect))
      gaps.push_back(hazard.defect);
  }
  return gaps;
}

// Initial values may tie the first state to its own inputs, so no induction may start from it.
std::size_t base_of_induction(const Encoding& encoding, std::size_t depth) {
  return depth + (can_vary_inputs(encoding) ? 1 : 0);
}

}  // namespace asmc::solver
