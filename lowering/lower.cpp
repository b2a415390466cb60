// The pipeline: which passes run, and in what order.

#include "lowering/lower.h"

#include <array>
#include <stdexcept>
#include <utility>

#include "lowering/passes/passes.h"
#include "lowering/translate/translate.h"
#include "lowering/verify/verify.h"

namespace asmc::loops {
namespace {

struct Pass {
  const char* name;
  void (*run)(Program&);
  Level level = Level::Optimized;
};

constexpr Level kAlways = Level::Reference;

constexpr std::array kPipeline{
    // These decide what users can observe, so they see the same program at every level.
    Pass{"thread_dynamic_variables", thread_dynamic_variables, kAlways},
    Pass{"preset_initial_values", preset_initial_values, kAlways},
    Pass{"remove_unused_routines", remove_unused_routines, kAlways},
    Pass{"cache_results", cache_results, kAlways},
    Pass{"find_entries_that_read_inputs", find_entries_that_read_inputs, kAlways},
    Pass{"split_large_routines", split_large_routines, kAlways},

    // Inference must know which right operands ask for inputs. Pruning comes before inlining: most
    // calls of rule values have few targets, and seem recursive only until the others are gone.
    Pass{"summarize_routines", summarize_routines},
    Pass{"infer_shapes", infer_shapes},
    Pass{"simplify", simplify},
    Pass{"remove_unused_routines", remove_unused_routines},
    Pass{"tabulate_routines", tabulate_routines},
    Pass{"inline_calls", inline_calls},
    Pass{"remove_unused_routines", remove_unused_routines},
    Pass{"infer_shapes", infer_shapes},
    Pass{"simplify", simplify},
    Pass{"find_established_locations", find_established_locations},
    Pass{"hoist_invariants", hoist_invariants},
    Pass{"fuse_guards", fuse_guards},
    Pass{"share_terms", share_terms},
    Pass{"infer_shapes", infer_shapes},
    Pass{"simplify", simplify},
    Pass{"fill_initial_values", fill_initial_values},
    Pass{"remove_unused_routines", remove_unused_routines},
    Pass{"infer_shapes", infer_shapes},
    Pass{"simplify", simplify},
    Pass{"hoist_invariants", hoist_invariants},
    Pass{"remove_unused_routines", remove_unused_routines},
    Pass{"infer_shapes", infer_shapes},

    // The shapes are final from here on.
    Pass{"remove_conduits", remove_conduits, kAlways},
    Pass{"mark_tolerant_commits", mark_tolerant_commits, kAlways},
    Pass{"choose_storage", choose_storage},
    Pass{"flag_activity", flag_activity},
    Pass{"run_sequences_in_place", run_sequences_in_place},
    Pass{"convert_conditional_updates", convert_conditional_updates},
    Pass{"sink_commits", sink_commits},
    Pass{"route_updates", route_updates},
    Pass{"change_collections_in_place", change_collections_in_place},
    Pass{"skip_repeated_records", skip_repeated_records},
    Pass{"hold_isolated_fields", hold_isolated_fields},
    Pass{"journal_writes", journal_writes},
    Pass{"mirror_fields", mirror_fields},
    Pass{"find_parallel_loops", find_parallel_loops},
    Pass{"scan_columns", scan_columns},
    Pass{"plan_collections", plan_collections},
    Pass{"select_operations", select_operations},
    Pass{"summarize_routines", summarize_routines, kAlways},
    Pass{"pool_constants", pool_constants, kAlways},
    Pass{"plan_reads", plan_reads},
};

void require_valid(const Program& program, const std::string& stage, Operations operations) {
  if (const auto defect = find_defect(program, operations))
    throw std::logic_error("after " + stage + ", " + *defect);
}

}  // namespace

Program lower(sema::Model model, const Options& options) {
  Program program = translate_model(model, options);
  std::string text = options.on_pass ? print(program) : "";
  Operations operations = Operations::General;
  for (const Pass& pass : kPipeline) {
    if (pass.level > options.level) continue;
    pass.run(program);
    if (pass.run == select_operations) operations = Operations::Selected;
    if (options.on_pass) {
      const std::string before = std::exchange(text, print(program));
      options.on_pass(pass.name, text != before);
    }
    if (options.verify) require_valid(program, pass.name, operations);
  }
  return program;
}

}  // namespace asmc::loops
