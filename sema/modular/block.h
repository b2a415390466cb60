// Do-blocks: the parts that those within a step and those across steps share.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "frontend/ast/ast.h"
#include "sema/modular/plan.h"

namespace asmc::sema::modular {

Node translate_block(Context& context, const ast::DoBlockRule& rule);
/// A block whose mode is `stepwise`, and which no such block holds directly.
Node translate_stepwise(Context& context, const ast::DoBlockRule& rule);

/// The values of `Block::activity`. The first three are those of an Observe node.
using Activity = std::int64_t;
inline constexpr Activity kNoUpdates = 0;
inline constexpr Activity kTrivialUpdates = 1;
inline constexpr Activity kChangingUpdates = 2;
inline constexpr Activity kNotYetRun = 3;

/// One do-block that is being translated.
struct Block {
  Block(Context& given_context, const ast::DoBlockRule& given_rule);

  /// The place of a new location that each instance of the block has.
  Node add_state(std::string_view purpose) const;

  /// Binds `activity` around the whole block.
  Node with_activity(Node body) const;
  /// Runs a rule as a member of a Seq, and sets `activity`.
  Node observed(Node body) const;
  /// Whether the end of an iteration asks what it yielded.
  bool tests_activity() const;
  Node holds(const ast::BlockCondition& condition) const;
  /// The count of `times`, which must be whole.
  Node count() const;

  bool selects() const { return rule.selection != ast::Selection::All; }
  bool keeps_pick() const { return selects() && rule.reset.test != ast::BlockTest::None; }
  /// Binds `pick` around `body`: to what `stored` holds, else to a new choice.
  Node with_pick(const std::optional<Node>& stored, Node body) const;
  Node is_picked(Node position) const;
  /// At the end of an iteration: stores the pick for the next one, or forgets it.
  Node renew_pick(const Node& stored) const;
  /// The picked rules, in parallel or in sequence.
  Node picked_rules() const;

  Context& context;
  const ast::DoBlockRule& rule;
  Build build;
  /// Mutable: what the latest iteration yielded.
  VariableId activity;
  /// For `one of` a position; for `any of` a list with a 0 or a 1 for each position.
  VariableId pick;
};

}  // namespace asmc::sema::modular
