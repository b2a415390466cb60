// What the derivation of views asks about terms, and how it looks into calls.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "lowering/ir/operations.h"
#include "lowering/ir/thresholds.h"
#include "sema/ir/build.h"
#include "sema/ir/calls.h"
#include "sema/ir/footprint.h"
#include "sema/ir/walk.h"

namespace asmc::views {

using namespace sema;  // NOLINT(google-build-using-namespace): this folder rewrites the typed IR.
namespace op = loops::op;
using shared::NumberSort;

/// What evaluating a term may do, in its callees too.
struct Nature {
  bool reads_state = false;
  bool reads_inputs = false;
  /// It reads a dynamic variable, such as `self`.
  bool reads_context = false;
  /// It chooses, assigns, runs a rule, or depends on the moment.
  bool has_effects = false;

  void include(const Nature& other);
  bool is_timeless() const { return *this == Nature(); }
  bool operator==(const Nature&) const = default;
};

/// Variables, each with its value, in the order in which they are bound.
using Bindings = std::vector<std::pair<VariableId, Node>>;

/// The routines that the model had at the start must stay as they are while this is in use.
class Terms {
 public:
  Terms(Model& its_model, const loops::Thresholds& its_thresholds);

  Nature nature_of(const Node& term) const;
  /// Whether its value follows from the state and that variable alone.
  bool is_closed(const Node& term, VariableId variable = {}) const;
  /// Whether it is plain to see that evaluating it cannot fail.
  bool is_total(const Node& term) const;
  bool is_small(const Node& term) const;
  /// How deep they are nested in its text. A call of a routine that has any counts as one.
  int depth_of_queries(const Node& term) const;
  /// The locations with arguments that it may read, other than those of the member.
  std::vector<Locations> reads_of_others(const Node& term, VariableId member) const;

  /// The callee's body, with variables of its own, in Lets of its parameters. None if it is
  /// recursive or large.
  std::optional<Node> unfolded(const Node& call);
  /// The same for any term in the scope of the callee's parameters.
  Node in_call(const Node& call, Node term);
  bool reads_state(RoutineId routine) const { return natures_[routine].reads_state; }
  bool is_recursive(RoutineId routine) const { return is_recursive_[routine.index]; }
  bool mentions_name(const Node& term) const;
  /// Evaluates a term only for its failing or asking, and then another.
  Node after_evaluating(Node first, Node term);
  VariableId copy_of(VariableId variable);

  bool is_updated(FunctionId function) const { return updates_[function] != Updates::None; }
  /// Whether a rule selects some members, and updates the function at each.
  bool is_updated_in_bulk(FunctionId function) const { return updates_[function] == Updates::Bulk; }

  Model& model;
  const loops::Thresholds& thresholds;
  const Calls calls;

 private:
  enum class Updates : std::uint8_t { None, Some, Bulk };

  void note_updates(const Node& node, std::vector<VariableId>& selected);

  IdVector<RoutineId, Nature> natures_;
  std::vector<bool> is_recursive_;
  std::vector<bool> has_query_;
  IdVector<FunctionId, Updates> updates_;
};

std::size_t count_nodes(const Node& term);
/// Whether two terms are written alike, but for the names of the variables that they bind.
bool are_alike(const Node& left, const Node& right);
/// Adds it unless there is one alike.
void add_once(std::vector<Node>& terms, Node term);
Node substituted(Node term, VariableId variable, const Node& value);
bool is_variable(const Node& term, VariableId variable);
bool is_literal(const Node& term, const Constant& constant);
/// Whether the term is one of the operations.
bool is_any_of(const Node& term, std::initializer_list<const Operation*> operations);
Node within(Bindings bindings, Node body);

}  // namespace asmc::views
