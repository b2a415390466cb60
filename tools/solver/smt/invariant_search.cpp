// Z3's solver of Horn clauses may run for ever or abort. So it gets a process of its own, which
// writes what it has found as text.
#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <numeric>
#include <utility>

#include "tools/solver/smt/solver.h"
#include "tools/solver/smt/z3_library.h"

namespace asmc::solver {
namespace {

/// How the text names the parts of the state.
std::vector<Z3_ast> state_names(const Terms& state) {
  std::vector<Z3_ast> names;
  for (const Term part : state) {
    const std::string name = "s" + std::to_string(names.size());
    names.push_back(
        ASMC_Z3(mk_const, ASMC_Z3(mk_string_symbol, name.c_str()), z3_sort(part->sort)));
  }
  return names;
}

/// `invariant(before) and formula implies invariant(after)`, where each of the two may be missing.
Z3_ast horn_clause(Z3_func_decl invariant, const Terms* before, Term formula, const Terms* after) {
  Z3Writer writer(Detail::ConstantsOnly);
  const auto holds_of = [&](const Terms& state) {
    std::vector<Z3_ast> arguments;
    for (const Term part : state) arguments.push_back(writer.write(part));
    return ASMC_Z3(mk_app, invariant, static_cast<unsigned>(arguments.size()), arguments.data());
  };
  Z3_ast head = after != nullptr ? holds_of(*after) : ASMC_Z3(mk_false);
  std::vector<Z3_ast> body = {writer.write(formula)};
  if (before != nullptr) body.push_back(holds_of(*before));
  for (Z3_ast axiom : writer.take_axioms()) body.push_back(axiom);
  Z3_ast premise =
      ASMC_Z3(simplify, ASMC_Z3(mk_and, static_cast<unsigned>(body.size()), body.data()));
  return z3_for_all(writer.constants(), ASMC_Z3(mk_implies, premise, head));
}

std::string search_invariant(const Transitions& transitions) {
  std::vector<Z3_sort> sorts;
  for (const Term part : transitions.state) sorts.push_back(z3_sort(part->sort));
  const auto arity = static_cast<unsigned>(sorts.size());
  Z3_func_decl invariant =
      ASMC_Z3(mk_fresh_func_decl, "invariant", arity, sorts.data(), z3_sort(Sort::Bool));
  Z3_solver solver = ASMC_Z3(mk_solver_for_logic, ASMC_Z3(mk_string_symbol, "HORN"));
  ASMC_Z3(solver_inc_ref, solver);
  const Terms* state = &transitions.state;
  ASMC_Z3(solver_assert, solver, horn_clause(invariant, nullptr, transitions.initial, state));
  ASMC_Z3(solver_assert, solver,
          horn_clause(invariant, state, transitions.step, &transitions.next_state));
  ASMC_Z3(solver_assert, solver, horn_clause(invariant, state, transitions.bad, nullptr));
  if (ASMC_Z3(solver_check, solver) != Z3_L_TRUE) return "";
  Z3_model model = ASMC_Z3(solver_get_model, solver);
  ASMC_Z3(model_inc_ref, model);
  Z3_ast found = nullptr;
  ASMC_Z3(model_eval, model, ASMC_Z3(mk_app, invariant, arity, state_names(*state).data()), false,
          &found);
  return std::string("(assert ") + ASMC_Z3(ast_to_string, found) + ")";
}

[[noreturn]] void be_searcher(const Transitions& transitions, Deadline deadline, int pipe) try {
  // The alarm ends a search whose parent has been killed.
  const auto left =
      std::chrono::ceil<std::chrono::seconds>(deadline - std::chrono::steady_clock::now());
  alarm(static_cast<unsigned>(std::max<std::int64_t>(left.count(), 1)));
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  const std::string text = search_invariant(transitions);
  _exit(write(pipe, text.data(), text.size()) < 0 ? 1 : 0);
} catch (...) {
  _exit(1);
}

/// Reads Z3's terms back as ours. Throws `SolverError` at an operation that we lack.
class Z3Reader {
 public:
  void define(Z3_ast name, Term term) { terms_[name] = term; }

  Term read(Z3_ast ast) {
    if (const auto known = terms_.find(ast); known != terms_.end()) return known->second;
    const Term term = read_new(ast);
    return terms_[ast] = term;
  }

 private:
  Term read_new(Z3_ast ast) {
    const Z3_ast_kind kind = ASMC_Z3(get_ast_kind, ast);
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    if (kind == Z3_NUMERAL_AST && ASMC_Z3(get_numeral_small, ast, &numerator, &denominator)) {
      return denominator == 1 ? integer(numerator)
                              : divide(integer(numerator), integer(denominator));
    }
    if (kind != Z3_APP_AST) throw SolverError("a quantifier or a huge number");
    Z3_app application = ASMC_Z3(to_app, ast);
    Terms parts;
    for (unsigned index = 0; index < ASMC_Z3(get_app_num_args, application); ++index) {
      parts.push_back(read(ASMC_Z3(get_app_arg, application, index)));
    }
    return combine(ASMC_Z3(get_decl_kind, ASMC_Z3(get_app_decl, application)), parts);
  }

  static Term combine(Z3_decl_kind kind, const Terms& parts) {
    const auto folded = [&](auto operation) {
      return std::accumulate(parts.begin() + 1, parts.end(), parts[0], operation);
    };
    // clang-format off
    switch (kind) {
      case Z3_OP_TRUE: return boolean(true);
      case Z3_OP_FALSE: return boolean(false);
      case Z3_OP_NOT: return !parts[0];
      case Z3_OP_AND: return all(parts);
      case Z3_OP_OR: return any(parts);
      case Z3_OP_IMPLIES: return implies(parts[0], parts[1]);
      case Z3_OP_ITE: return if_else(parts[0], parts[1], parts[2]);
      case Z3_OP_EQ: return equal(parts[0], parts[1]);
      case Z3_OP_LE: return at_most(parts[0], parts[1]);
      case Z3_OP_GE: return at_most(parts[1], parts[0]);
      case Z3_OP_LT: return less(parts[0], parts[1]);
      case Z3_OP_GT: return less(parts[1], parts[0]);
      case Z3_OP_UMINUS: return -parts[0];
      case Z3_OP_ADD: return folded(std::plus());
      case Z3_OP_SUB: return folded(std::minus());
      case Z3_OP_MUL: return folded(std::multiplies());
      case Z3_OP_DIV: return divide(parts[0], parts[1]);
      case Z3_OP_IDIV: return quotient(parts[0], parts[1]);
      case Z3_OP_MOD: return modulo(parts[0], parts[1]);
      case Z3_OP_TO_REAL: return to_real(parts[0]);
      case Z3_OP_TO_INT: return floor_of(parts[0]);
      default: throw SolverError("an unknown operation");
    }
    // clang-format on
  }

  std::map<Z3_ast, Term> terms_;
};

}  // namespace

InvariantSearch::InvariantSearch(const Transitions& transitions, Deadline deadline) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return;
  process_ = fork();
  if (process_ == 0) be_searcher(transitions, deadline, ends[1]);
  close(ends[1]);
  pipe_ = ends[0];
}

InvariantSearch::~InvariantSearch() {
  if (pipe_ >= 0) close(pipe_);
  if (process_ <= 0) return;
  kill(process_, SIGKILL);
  waitpid(process_, nullptr, 0);
}

bool InvariantSearch::wait_until(Deadline deadline) {
  while (pipe_ >= 0) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    pollfd request{.fd = pipe_, .events = POLLIN};
    if (poll(&request, 1, static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, INT32_MAX))) <=
        0)
      return false;
    std::array<char, 4096> buffer{};
    const ssize_t count = read(pipe_, buffer.data(), buffer.size());
    if (count > 0) {
      text_.append(buffer.data(), static_cast<std::size_t>(count));
    } else {
      close(std::exchange(pipe_, -1));
    }
  }
  return true;
}

std::optional<Term> InvariantSearch::invariant(const Terms& state) const try {
  if (text_.empty()) return std::nullopt;
  Z3Reader reader;
  std::vector<Z3_symbol> names;
  std::vector<Z3_func_decl> declarations;
  for (Z3_ast name : state_names(state)) {
    reader.define(name, state[names.size()]);
    declarations.push_back(ASMC_Z3(get_app_decl, ASMC_Z3(to_app, name)));
    names.push_back(ASMC_Z3(get_decl_name, declarations.back()));
  }
  Z3_ast_vector formulas =
      ASMC_Z3(parse_smtlib2_string, text_.c_str(), 0, nullptr, nullptr,
              static_cast<unsigned>(names.size()), names.data(), declarations.data());
  ASMC_Z3(ast_vector_inc_ref, formulas);
  return reader.read(ASMC_Z3(ast_vector_get, formulas, 0));
} catch (const SolverError&) {
  return std::nullopt;
}

}  // namespace asmc::solver
