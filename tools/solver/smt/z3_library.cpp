#include "tools/solver/smt/z3_library.h"

#include <dlfcn.h>

#include <string>
#include <utility>

#include "tools/solver/smt/quantifiers.h"
#include "tools/solver/smt/solver.h"

namespace asmc::solver {
namespace {

void* open_z3() {
  for (const char* name : {ASMC_Z3_PATH, "libz3.so.4", "libz3.so"}) {
    if (void* library = dlopen(name, RTLD_LAZY)) return library;
  }
  throw SolverError("`asmc prove` needs Z3's library, as in Debian's libz3-4");
}

[[noreturn]] void throw_z3_error(Z3_context context, Z3_error_code code) {
  throw SolverError(std::string("Z3: ") + ASMC_Z3_FUNCTION(get_error_msg)(context, code));
}

Z3_context make_z3_context() {
  ASMC_Z3_FUNCTION(toggle_warning_messages)(false);
  Z3_config configuration = ASMC_Z3_FUNCTION(mk_config)();
  Z3_context context = ASMC_Z3_FUNCTION(mk_context)(configuration);
  ASMC_Z3_FUNCTION(del_config)(configuration);
  ASMC_Z3_FUNCTION(set_error_handler)(context, throw_z3_error);
  return context;
}

Z3_symbol z3_name(char letter, std::uint32_t number) {
  return ASMC_Z3(mk_string_symbol, (letter + std::to_string(number)).c_str());
}

}  // namespace

void* z3_function(const char* name) {
  static void* const library = open_z3();
  if (void* function = dlsym(library, name)) return function;
  throw SolverError(std::string("Z3's library has no function ") + name);
}

Z3_context z3_context() {
  static Z3_context context = make_z3_context();
  return context;
}

Z3_sort z3_sort(Sort sort) {
  if (sort == Sort::Bool) return ASMC_Z3(mk_bool_sort);
  return sort == Sort::Int ? ASMC_Z3(mk_int_sort) : ASMC_Z3(mk_real_sort);
}

Z3_ast z3_for_all(const std::vector<Z3_ast>& constants, Z3_ast body) {
  if (constants.empty()) return body;
  std::vector<Z3_app> bound;
  bound.reserve(constants.size());
  for (Z3_ast constant : constants) bound.push_back(ASMC_Z3(to_app, constant));
  return ASMC_Z3(mk_forall_const, 1, static_cast<unsigned>(bound.size()), bound.data(), 0, nullptr,
                 body);
}

Z3_ast Z3Writer::write(Term term) {
  if (const auto known = written_.find(term); known != written_.end()) return known->second;
  if (term->op == Op::Apply) applications_.push_back(term);
  Z3_ast result = write_new(term);
  return written_[term] = result;
}

Z3_ast Z3Writer::constant_for(Term term) {
  return constants_.emplace_back(ASMC_Z3(mk_const, z3_name('c', term->id), z3_sort(term->sort)));
}

Z3_ast Z3Writer::write_new(Term term) {
  const bool is_opaque = term->op == Op::Apply || term->op == Op::ForAll;
  if (is_opaque && (term->operands.empty() || detail_ == Detail::ConstantsOnly))
    return constant_for(term);
  std::vector<Z3_ast> parts;
  for (const Term operand : term->operands) parts.push_back(write(operand));
  const auto count = static_cast<unsigned>(parts.size());
  switch (term->op) {
    case Op::Constant:
      if (term->sort == Sort::Int) return ASMC_Z3(mk_int64, term->number, z3_sort(Sort::Int));
      return term.is_true() ? ASMC_Z3(mk_true) : ASMC_Z3(mk_false);
    case Op::Variable:
      return constant_for(term);
    case Op::Apply: {
      std::vector<Z3_sort> sorts;
      for (const Term operand : term->operands) sorts.push_back(z3_sort(operand->sort));
      Z3_func_decl function = ASMC_Z3(mk_func_decl, z3_name('f', term->symbol->id), count,
                                      sorts.data(), z3_sort(term->sort));
      return ASMC_Z3(mk_app, function, count, parts.data());
    }
    case Op::Not:
      return ASMC_Z3(mk_not, parts[0]);
    case Op::And:
      return ASMC_Z3(mk_and, count, parts.data());
    case Op::Or:
      return ASMC_Z3(mk_or, count, parts.data());
    case Op::If:
      return ASMC_Z3(mk_ite, parts[0], parts[1], parts[2]);
    case Op::Equal:
      return ASMC_Z3(mk_eq, parts[0], parts[1]);
    case Op::AtMost:
      return ASMC_Z3(mk_le, parts[0], parts[1]);
    case Op::Add:
      return ASMC_Z3(mk_add, count, parts.data());
    case Op::Multiply:
      return ASMC_Z3(mk_mul, count, parts.data());
    case Op::Quotient:
    case Op::Divide:
      return ASMC_Z3(mk_div, parts[0], parts[1]);
    case Op::Modulo:
      return ASMC_Z3(mk_mod, parts[0], parts[1]);
    case Op::ToReal:
      return ASMC_Z3(mk_int2real, parts[0]);
    case Op::Floor:
      return ASMC_Z3(mk_real2int, parts[0]);
    case Op::Clamp:
      return ASMC_Z3(mk_ite, ASMC_Z3(mk_lt, parts[0], parts[1]), parts[1],
                     ASMC_Z3(mk_ite, ASMC_Z3(mk_gt, parts[0], parts[2]), parts[2], parts[0]));
    case Op::ForAll:
      break;
  }
  return z3_for_all({parts.begin(), parts.end() - 1}, parts.back());
}

void Z3Writer::add_axiom(Term application, Z3_ast axiom) {
  std::vector<Z3_ast> variables;
  for (const Term variable : application->variables) variables.push_back(write(variable));
  axioms_.push_back(z3_for_all(variables, axiom));
}

void Z3Writer::add_bounds(Term application) {
  const Symbol& symbol = *application->symbol;
  if (symbol.bounds == Interval()) return;
  if (!application.is_closed()) {
    std::vector<Sort> sorts;
    Terms variables;
    for (const Term argument : application->operands)
      variables.push_back(new_variable(sorts.emplace_back(argument->sort)));
    if (!bounded_.emplace(&symbol, std::move(sorts)).second) return;
    application = applied(symbol, std::move(variables));
  }
  // Our own constructors would fold these two to true.
  const auto limit = [&](double bound) {
    return ASMC_Z3(mk_int64, static_cast<std::int64_t>(bound), z3_sort(symbol.sort));
  };
  Z3_ast value = written_.contains(application) ? write(application) : write_new(application);
  if (!std::isinf(symbol.bounds.low))
    add_axiom(application, ASMC_Z3(mk_le, limit(symbol.bounds.low), value));
  if (!std::isinf(symbol.bounds.high))
    add_axiom(application, ASMC_Z3(mk_le, value, limit(symbol.bounds.high)));
}

std::vector<Z3_ast> Z3Writer::take_axioms() {
  while (!applications_.empty()) {
    const Term application = applications_.back();
    applications_.pop_back();
    add_bounds(application);
    const Symbol& symbol = *application->symbol;
    if (symbol.purpose == Purpose::Choice && detail_ == Detail::WithoutChoices) {
      has_left_out_choices_ = true;
    } else if (symbol.axiom) {
      add_axiom(application,
                write(Substitution(symbol.parameters, application->operands)(*symbol.axiom)));
    }
  }
  return std::exchange(axioms_, {});
}

}  // namespace asmc::solver
