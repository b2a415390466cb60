// What to ask a view for an aggregate or a query, and what to make of the answer.
#pragma once

#include <optional>
#include <string>

#include "lowering/views/lookups.h"

namespace asmc::views {

/// None if the aggregate takes more than a view keeps.
std::optional<Question> question_for(const Aggregate& aggregate, Terms& terms,
                                     Comprehensions& comprehensions);
Node value_of(const Aggregate& aggregate, Node answer);
/// False if its view may well have no answer, where one that lists the members would.
bool needs_no_other_view(const Aggregate& aggregate);

/// None if the query's guard must be evaluated, or its body for each member.
std::optional<Answer> answer_for(const Node& query, const Selection& selection);
Node value_of(const Node& query, Node answer);

/// Null if a view would save something.
Obstacle obstacle_to(const Question& question, const Terms& terms);
bool has_bulk_filter(const Selection& selection, const Terms& terms);
std::string describe(const Question& question);

}  // namespace asmc::views
