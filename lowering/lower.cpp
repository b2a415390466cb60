// The pipeline: which passes run, and in what order.

#include "lowering/lower.h"

#include <array>
#include <stdexcept>

#include "lowering/ir/verify.h"
#include "lowering/passes/passes.h"
#include "lowering/translate/translate.h"

namespace asmc::ir {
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
    Pass{"remove_unused_routines", remove_unused_routines, kAlways},
    Pass{"cache_results", cache_results, kAlways},
    Pass{"mark_tolerant_commits", mark_tolerant_commits, kAlways},
    Pass{"find_entries_that_read_inputs", find_entries_that_read_inputs, kAlways},
    Pass{"summarize_routines", summarize_routines, kAlways},
    Pass{"pool_constants", pool_constants, kAlways},
};

void require_valid(const Program& program, const std::string& stage) {
  if (const auto defect = find_defect(program)) throw std::logic_error("after " + stage + ", " + *defect);
}

}  // namespace

Program lower(sema::Model model, const Options& options) {
  Program program = translate_model(model, options);
  for (const Pass& pass : kPipeline) {
    if (pass.level > options.level) continue;
    pass.run(program);
    if (options.verify) require_valid(program, pass.name);
  }
  return program;
}

}  // namespace asmc::ir
