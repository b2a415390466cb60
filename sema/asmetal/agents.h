// Agents: `self`, `program`, and the scheduling of a machine that has no main rule.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

/// Undef outside any agent's program.
Node self_term(Context& context, Span span);

/// The rule value that runs the agent's program, with `self` bound to the agent.
Node program_term(Context& context, Node agent);

/// Hands the agents to the scheduler.
void schedule_agents(Context& context);

/// Gives the routine behind `program_term` its body, once all programs are known.
void finish_agents(Context& context);

}  // namespace asmc::sema::asmetal
