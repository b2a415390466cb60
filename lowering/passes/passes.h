// The passes over the IR. Each file opens with what its pass rewrites; lower.cpp orders them.
#pragma once

#include "lowering/ir/program.h"

namespace asmc::ir {

// At every level.
void thread_dynamic_variables(Program& program);
void cache_results(Program& program);
void remove_unused_routines(Program& program);
void mark_tolerant_commits(Program& program);
void find_entries_that_read_inputs(Program& program);
void summarize_routines(Program& program);
void pool_constants(Program& program);

}  // namespace asmc::ir
