#include "tools/solver/smt/solver.h"

#include <cstdlib>

#include "tools/solver/smt/quantifiers.h"
#include "tools/solver/smt/splitting.h"
#include "tools/solver/smt/z3_library.h"

namespace asmc::solver {

struct Solver::Handles {
  Z3_solver solver = nullptr;
  Z3_model model = nullptr;
  Z3Writer writer;
  /// For each formula that counts only for some checks, the constant that turns it on.
  std::map<Term, Term> switches;

  Z3_ast value_of(Term term) {
    Z3_ast value = nullptr;
    if (!ASMC_Z3(model_eval, model, writer.write(term), true, &value))
      throw SolverError("Z3 gives a term no value");
    return value;
  }

  void limit(const Effort& effort) const {
    using std::chrono::milliseconds;
    // Not all of Z3's parts count their work, and none may take all the time that is left.
    const milliseconds left =
        std::chrono::ceil<milliseconds>(effort.deadline - std::chrono::steady_clock::now()) / 3;
    Z3_params parameters = ASMC_Z3(mk_params);
    ASMC_Z3(params_inc_ref, parameters);
    const auto name = [](const char* text) { return ASMC_Z3(mk_string_symbol, text); };
    ASMC_Z3(params_set_uint, parameters, name("rlimit"), effort.work);
    ASMC_Z3(params_set_uint, parameters, name("timeout"),
            static_cast<unsigned>(std::clamp<std::int64_t>(left.count(), 100, INT32_MAX)));
    ASMC_Z3(params_set_bool, parameters, name("ctrl_c"), false);
    ASMC_Z3(solver_set_params, solver, parameters);
    ASMC_Z3(params_dec_ref, parameters);
  }
};

Solver::Solver(Detail detail) : handles_(new Handles{.writer = Z3Writer(detail)}) {
  handles_->solver = ASMC_Z3(mk_solver);
  ASMC_Z3(solver_inc_ref, handles_->solver);
}

Solver::~Solver() {
  if (handles_->model != nullptr) ASMC_Z3(model_dec_ref, handles_->model);
  ASMC_Z3(solver_dec_ref, handles_->solver);
}

void Solver::add(Term formula) {
  if (!formula.is_closed()) throw std::logic_error("a formula has a free variable");
  ASMC_Z3(solver_assert, handles_->solver, handles_->writer.write(formula));
}

void Solver::mention(Term term) { handles_->writer.write(term); }

Answer Solver::check(const Effort& effort, const Terms& extras) {
  if (std::chrono::steady_clock::now() >= effort.deadline) throw Exhausted(kTimeIsUp);
  std::vector<Z3_ast> assumptions;
  for (const Term extra : extras) {
    if (extra.is_false()) return Answer::Unsatisfiable;
    if (!extra.is_closed()) throw std::logic_error("a formula has a free variable");
    if (extra.is_true()) continue;
    const auto [entry, is_new] = handles_->switches.try_emplace(extra);
    if (is_new) add(implies(entry->second = unknown(Sort::Bool, {}), extra));
    assumptions.push_back(handles_->writer.write(entry->second));
  }
  Z3_solver solver = handles_->solver;
  for (Z3_ast axiom : handles_->writer.take_axioms()) ASMC_Z3(solver_assert, solver, axiom);
  handles_->limit(effort);
  try {
    const Z3_lbool answer = ASMC_Z3(solver_check_assumptions, solver,
                                    static_cast<unsigned>(assumptions.size()), assumptions.data());
    if (answer != Z3_L_TRUE) return answer == Z3_L_FALSE ? Answer::Unsatisfiable : Answer::Unknown;
    Z3_model model = ASMC_Z3(solver_get_model, solver);
    ASMC_Z3(model_inc_ref, model);
    if (handles_->model != nullptr) ASMC_Z3(model_dec_ref, handles_->model);
    handles_->model = model;
    return Answer::Satisfiable;
  } catch (const SolverError&) {
    return Answer::Unknown;  // Some of Z3's parts report a limit as an error.
  }
}

Answer Solver::refute(Term formula, const Effort& effort) {
  Answer overall = Answer::Unsatisfiable;
  for (const Term each : split_into_cases(formula)) {
    Answer answer = Answer::Unknown;
    for (const Detail detail : {Detail::WithoutChoices, Detail::Exact}) {
      Solver attempt(detail);
      attempt.add(each);
      answer = attempt.check(effort);
      std::swap(handles_, attempt.handles_);
      if (answer == Answer::Unsatisfiable || !handles_->writer.has_left_out_choices()) break;
    }
    if (answer == Answer::Satisfiable) return answer;
    if (answer == Answer::Unknown) overall = answer;
  }
  return overall;
}

bool is_valid(Term formula, const Effort& effort) {
  return formula.is_true() || Solver().refute(!formula, effort) == Answer::Unsatisfiable;
}

bool Solver::holds(Term formula) {
  if (formula.constant()) return formula.is_true();
  return ASMC_Z3(get_bool_value, handles_->value_of(formula)) == Z3_L_TRUE;
}

std::optional<std::int64_t> Solver::integer_value(Term term) {
  Z3_ast value = handles_->value_of(term);
  std::int64_t number = 0;
  if (!ASMC_Z3(is_numeral_ast, value) || !ASMC_Z3(get_numeral_int64, value, &number))
    return std::nullopt;
  return number;
}

double Solver::real_value(Term term) {
  constexpr unsigned kDigits = 60;
  Z3_ast value = handles_->value_of(term);
  if (!ASMC_Z3(is_numeral_ast, value) && !ASMC_Z3(is_algebraic_number, value)) return 0;
  return std::strtod(ASMC_Z3(get_numeral_decimal_string, value, kDigits), nullptr);
}

}  // namespace asmc::solver
