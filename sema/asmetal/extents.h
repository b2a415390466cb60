// The members of domains at run time: named elements, defined subsets, and what `extend` adds.
#pragma once

#include <optional>
#include <string>

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

Extent& extent_of(Context& context, const Domain* domain);

/// Adds a named element to an enum, or to an abstract domain or a subset of one.
Element add_element(Context& context, const Domain* domain, std::string name);

/// The set of a domain's members. Evaluating it fails if they cannot be listed.
Node members_of(Context& context, const Domain* domain, Span span);

/// Whether a domain has a definition, or elements that need none. Known once all rules are checked.
bool has_known_members(Context& context, const Domain* domain);

/// Whether `value` is a member, or is a new element that becomes one with the updates under way.
/// The value is evaluated twice. Like `has_known_members`, this needs all rules to be checked.
Node is_or_becomes_member(Context& context, const Domain* domain, const Node& value);

/// The function that holds the members of a domain that changes.
FunctionId universe_of(Context& context, const Domain* domain);

/// Binds `variable` to a new element for `body`, and adds it to the domain and to its parent.
Node extend_domain(Context& context, const Domain* domain, VariableId variable, Node body,
                   Span span);

/// Makes `routine` one that fails for `reason`, which draws a warning where it can be reached.
void make_failing(Context& context, RoutineId routine, std::string reason);

/// Gives the routines behind `members_of` their bodies, once every `extend` has been seen.
void finish_extents(Context& context);

}  // namespace asmc::sema::asmetal
