// Z3's C interface. The library takes longer to load than most commands of asmc take to run, so it
// is not linked, and each function is looked up on its first call.
#pragma once

#include <z3.h>

#include <map>
#include <set>
#include <vector>

#include "tools/solver/smt/solver.h"

namespace asmc::solver {

void* z3_function(const char* name);
/// The one context, in which Z3's terms live for good. Its errors are thrown as `SolverError`.
Z3_context z3_context();

#define ASMC_Z3_FUNCTION(name)                                                                  \
  ([] {                                                                                         \
    static const auto found = reinterpret_cast<decltype(&Z3_##name)>(z3_function("Z3_" #name)); \
    return found;                                                                               \
  }())
/// Calls `Z3_name` with the context and the arguments.
#define ASMC_Z3(name, ...) ASMC_Z3_FUNCTION(name)(z3_context() __VA_OPT__(, ) __VA_ARGS__)

Z3_sort z3_sort(Sort sort);
Z3_ast z3_for_all(const std::vector<Z3_ast>& constants, Z3_ast body);

/// Makes Z3's terms of ours, and gathers the axioms of the symbols that it meets.
class Z3Writer {
 public:
  explicit Z3Writer(Detail detail = Detail::Exact) : detail_(detail) {}

  Z3_ast write(Term term);
  /// Those that have not been taken yet.
  std::vector<Z3_ast> take_axioms();
  const std::vector<Z3_ast>& constants() const { return constants_; }
  bool has_left_out_choices() const { return has_left_out_choices_; }

 private:
  Z3_ast write_new(Term term);
  Z3_ast constant_for(Term term);
  void add_axiom(Term application, Z3_ast axiom);
  void add_bounds(Term application);

  Detail detail_;
  std::map<Term, Z3_ast> written_;
  Terms applications_;
  std::vector<Z3_ast> axioms_;
  std::vector<Z3_ast> constants_;
  /// The symbols whose bounds have been stated for all arguments, each with the sorts of these.
  std::set<std::pair<const Symbol*, std::vector<Sort>>> bounded_;
  bool has_left_out_choices_ = false;
};

}  // namespace asmc::solver
