// The pipeline: which passes run, in what order, and what each relies on.

#include "lowering/lower.h"

#include <utility>

#include "lowering/data/expand_data.h"
#include "lowering/pass_manager.h"
#include "lowering/passes/passes.h"
#include "lowering/services/passes.h"
#include "lowering/services/place_callbacks.h"
#include "lowering/views/derive_views.h"

namespace asmc::loops {
namespace {

bool has_modules(const sema::Model& model) { return model.modular.has_value(); }
bool has_services(const sema::Model& model) { return model.services.has_value(); }

// These leave no data, modules or ambients. Only plain branches can be suspended, so data come
// first. Callbacks capture, and suspended rules save, the variables that localizing has bound.
ModelPhase expansion() {
  return {"expand",
          {{"expand_data", data::expand_data},
           {"expand_requests", services::expand_requests, has_services},
           {"expand_creations", services::expand_creations, has_services},
           {"expand_accepts", services::expand_accepts, has_services},
           {"hold_answer_places", services::hold_answer_places, has_services},
           {"localize", services::localize, has_modules},
           {"close_callbacks", services::close_callbacks, has_services},
           {"make_suspendable", services::make_suspendable, has_services}}};
}

// clang-format off
#define ASMC_PASS(name) Pass{#name, name}

std::vector<Pass> analyses() {
  return {
      ASMC_PASS(remove_unused_routines).at_every_level().keeps(kAnalyses).gives(kPruned),
      ASMC_PASS(infer_shapes).needs(kPruned | kShortCircuits | kInferable).keeps(kPruned)
          .gives(kShapes | kFreshShapes),
  };
}

// These decide what users can observe, so they see the same program at every level.
Phase prepare() {
  return {"prepare", {
      ASMC_PASS(outline_lookups),
      ASMC_PASS(promote_locals).at_every_level().needs(kPruned),
      ASMC_PASS(thread_dynamic_variables).at_every_level(),
      ASMC_PASS(preset_initial_values).at_every_level(),
      ASMC_PASS(cache_results).at_every_level().needs(kPruned).keeps(kPruned),
      ASMC_PASS(name_routines).at_every_level().keeps(kAnalyses),
      ASMC_PASS(find_entries_that_read_inputs).at_every_level().needs(kPruned).keeps(kAnalyses),
      ASMC_PASS(plan_short_circuits).at_every_level().keeps(kPruned).gives(kShortCircuits),
      ASMC_PASS(split_large_routines).at_every_level().keeps(kPruned),
  }};
}

// Each `simplify` cashes in what the passes before it have let inference see. The first comes before
// inlining: most calls of rule values seem recursive only until their other targets are gone.
Phase optimize() {
  const Pass simplifying = ASMC_PASS(simplify).needs(kFreshShapes).keeps(kShapes);
  const Pass hoisting = ASMC_PASS(hoist_invariants).needs(kShapes | kCommitsUnmoved).keeps(kShapes);
  return {"optimize", {
      ASMC_PASS(unpack_lists).keeps(kPruned),
      simplifying,
      ASMC_PASS(tabulate_routines).needs(kPruned | kShapes).keeps(kPruned | kShapes),
      ASMC_PASS(outline_failures).keeps(kPruned),
      ASMC_PASS(inline_calls).needs(kPruned),
      simplifying,
      ASMC_PASS(find_established_locations).needs(kShapes | kCommitsUnmoved).keeps(kShapes),
      hoisting,
      ASMC_PASS(fuse_guards).needs(kShapes | kCommitsUnmoved).keeps(kShapes),
      ASMC_PASS(share_terms).needs(kShapes | kCommitsUnmoved).keeps(kShapes),
      simplifying,
      ASMC_PASS(fill_initial_values).needs(kPruned | kShapes | kInferable),
      simplifying,
      hoisting,
      ASMC_PASS(place_callbacks).needs(kPruned | kShapes | kCommitsUnmoved | kInferable).keeps(kPruned),
  }};
}

// The shapes are final from here on, so every pass must keep them.
Pass planning(const Pass& pass, Properties needed = 0) {
  return pass.needs(kPruned | kFreshShapes | needed).keeps(kAnalyses);
}

// Where each function is kept, and how each update gets there.
Phase state() {
  return {"state", {
      planning(ASMC_PASS(remove_conduits)).at_every_level().ends(kInferable),
      planning(ASMC_PASS(mark_tolerant_commits)).at_every_level().gives(kTolerance),
      planning(ASMC_PASS(choose_storage)).gives(kStorage).ends(kInferable),
      planning(ASMC_PASS(flag_activity), kTolerance),
      planning(ASMC_PASS(run_branches_in_turn), kTolerance | kCommitsUnmoved | kGeneralOperations),
      planning(ASMC_PASS(run_sequences_in_place), kCommitsUnmoved),
      planning(ASMC_PASS(convert_conditional_updates), kCommitsUnmoved),
      planning(ASMC_PASS(remove_branches), kCommitsUnmoved | kGeneralOperations),
      planning(ASMC_PASS(sink_commits), kTolerance).ends(kCommitsUnmoved),
      planning(ASMC_PASS(commit_each_round), kTolerance | kGeneralOperations),
      planning(ASMC_PASS(plan_updates), kStorage | kTolerance | kGeneralOperations).gives(kRoutes),
      planning(ASMC_PASS(copy_fields), kRoutes),
  }};
}

// The cheapest way to run each loop, operation and read.
Phase selection() {
  return {"select", {
      planning(ASMC_PASS(plan_loops), kRoutes),
      planning(ASMC_PASS(plan_collections)),
      planning(ASMC_PASS(fuse_comprehensions), kGeneralOperations),
      planning(ASMC_PASS(select_operations), kGeneralOperations).ends(kGeneralOperations),
      planning(ASMC_PASS(compute_in_doubles), kStorage),
      planning(ASMC_PASS(join_strings)),
      planning(ASMC_PASS(compare_letters)),
      planning(ASMC_PASS(spare_references)).at_every_level(),
      planning(ASMC_PASS(pool_constants)).at_every_level().gives(kPooled),
      planning(ASMC_PASS(hold_short_lists)),
      planning(ASMC_PASS(plan_reads), kStorage | kPooled),
      planning(ASMC_PASS(summarize_routines)).at_every_level(),
  }};
}

#undef ASMC_PASS
// clang-format on

Pipeline pipeline() {
  return {.before_translation = {expansion(),
                                 {"narrate", {{"narrate_choices", services::narrate_choices}}}},
          .derive_views = views::derive_views,
          .analyses = analyses(),
          .phases = {prepare(), optimize(), state(), selection()}};
}

}  // namespace

Program lower(sema::Model model, const Options& options) {
  Pipeline rest = pipeline();
  if (options.on_expanded) {
    run_model_phase(rest.before_translation.front(), model, options);
    rest.before_translation.erase(rest.before_translation.begin());
    options.on_expanded(model);
  }
  return run_pipeline(rest, std::move(model), options);
}

void expand(sema::Model& model) { run_model_phase(expansion(), model, {}); }

std::vector<std::string> pass_names() { return pass_names(pipeline()); }

}  // namespace asmc::loops
