# Z3's library is loaded only when `asmc prove` runs; see smt/z3_library.h.
find_library(ASMC_Z3_LIBRARY z3 REQUIRED)
find_path(ASMC_Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3 REQUIRED)
file(REAL_PATH "${ASMC_Z3_LIBRARY}" asmc_z3_path)

asmc_add_stage(asmc_solver
  SOURCES smt/invariant_search.cpp smt/quantifiers.cpp smt/solver.cpp smt/splitting.cpp smt/sums.cpp
          smt/term.cpp smt/z3_library.cpp
          values/collections.cpp values/lists.cpp values/shape.cpp values/unknowns.cpp values/value.cpp
          encoding/arithmetic.cpp encoding/bindings.cpp encoding/bounds.cpp encoding/calls.cpp
          encoding/encoding.cpp encoding/evaluation.cpp encoding/initial_state.cpp encoding/inputs.cpp
          encoding/list_operations.cpp encoding/nodes.cpp encoding/operations.cpp encoding/places.cpp
          encoding/queries.cpp encoding/scheduler.cpp encoding/sequence.cpp encoding/set_operations.cpp
          encoding/state.cpp encoding/turbo_rules.cpp encoding/unrolling.cpp encoding/updates.cpp
          proof/any_state.cpp proof/counterexample.cpp proof/induction.cpp proof/layout.cpp
          proof/lemmas.cpp proof/search.cpp proof/spelling.cpp claims.cpp prove.cpp
  DEPENDS asmc_typed_ir asmc_support ${CMAKE_DL_LIBS})
target_include_directories(asmc_solver SYSTEM PRIVATE "${ASMC_Z3_INCLUDE_DIR}")
target_compile_definitions(asmc_solver PRIVATE ASMC_Z3_PATH="${asmc_z3_path}")
