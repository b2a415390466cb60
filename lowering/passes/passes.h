// The passes over the loop IR, by folder. Each file opens with what its pass rewrites; lower.cpp
// orders them.
#pragma once

#include "lowering/analysis/effects.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

// analyze/
void remove_unused_routines(Program& program);
void infer_shapes(Program& program);

// prepare/
void outline_lookups(Program& program);
void promote_locals(Program& program);
void thread_dynamic_variables(Program& program);
void preset_initial_values(Program& program);
void cache_results(Program& program);
void name_routines(Program& program);
void find_entries_that_read_inputs(Program& program);
void plan_short_circuits(Program& program);
void split_large_routines(Program& program);

// optimize/
void unpack_lists(Program& program);
void simplify(Program& program);
void tabulate_routines(Program& program);
void outline_failures(Program& program);
void inline_calls(Program& program);
void find_established_locations(Program& program);
void hoist_invariants(Program& program);
void fuse_guards(Program& program);
void share_terms(Program& program);
void fill_initial_values(Program& program);

// state/
void remove_conduits(Program& program);
void mark_tolerant_commits(Program& program);
void choose_storage(Program& program);
void flag_activity(Program& program);
void run_branches_in_turn(Program& program);
void run_sequences_in_place(Program& program);
void convert_conditional_updates(Program& program);
void remove_branches(Program& program);
void sink_commits(Program& program);
void commit_each_round(Program& program);
void plan_updates(Program& program);
void copy_fields(Program& program);

// select/
void plan_loops(Program& program);
void plan_collections(Program& program);
void fuse_comprehensions(Program& program);
void select_operations(Program& program);
void compute_in_doubles(Program& program);
void join_strings(Program& program);
void compare_letters(Program& program);
void spare_references(Program& program);
void pool_constants(Program& program);
void hold_short_lists(Program& program);
void plan_reads(Program& program);
void summarize_routines(Program& program);

// Parts of one pass that another uses too.

/// The callee's body, with its parameters bound to the call's arguments.
Node expand_call(Program& program, Node call);
/// For each routine, whether it recurs, loops or builds a collection, in its callees too.
std::vector<bool> find_costly_routines(const Program& program, const GraphOrder& order);
/// None if the keys have more than so many combinations.
std::optional<std::vector<Axis>> fixed_axes(llvm::ArrayRef<Shape> keys, std::size_t largest);
/// Makes a routine remember its results.
FunctionId add_cache(Program& program, RoutineId id, sema::Source source);
/// The entry that gives a function's lazy initial value; invalid if it has none.
RoutineId initial_routine(const Program& program, FunctionId id);
/// Drops the lazy initial values of functions that are given them in another way.
void make_eager(Program& program, const FunctionSet& functions);

}  // namespace asmc::loops
