// Walking, querying and making nodes, for the passes of this folder.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/model.h"
#include "sema/ir/walk.h"

namespace asmc::sema::modular {

using Variables = std::set<VariableId>;

/// Each routine that is there at the start. `rewrite` may add others.
void rewrite_bodies(Model& model, llvm::function_ref<void(RoutineId, Node&)> rewrite);

/// Adds the variables that are read or assigned in `root` but not bound there.
void add_free_variables(const Node& root, Variables& variables);
/// Puts `value` for each read of a by-name variable, and `callee` where it is applied.
void substitute(Node& root, VariableId variable, const Node& value, const Node& callee);

/// Whether a term has the same value whenever it is evaluated in its scope, at little cost.
bool is_stable(const Node& term, const Model& model);
bool is_skip(const Node& rule);
/// Whether a rule updates the place that is its first child.
bool is_update(const Node& rule);
/// The rule or function of a Literal or a Closure.
std::optional<CodeId> code_of(const Node& term);
/// What a place comes to, inside its Lets and shifts.
const Node& core_of(const Node& place);

/// The values that are to be bound around a node, outermost first.
class Bindings {
 public:
  explicit Bindings(Model& model) : model_(model) {}

  void add(VariableId variable, Node value) { list_.emplace_back(variable, std::move(value)); }
  /// A term for the value that may be copied.
  Node share(Node value, std::string name);
  std::vector<VariableId> variables() const;
  Node around(Node body);

 private:
  Model& model_;
  std::vector<std::pair<VariableId, Node>> list_;
};

/// More spellings for making nodes.
struct Make : Build {
  Node number(std::size_t value) const { return integer(static_cast<std::int64_t>(value)); }
  Node is_undef(Node value) const { return equal(std::move(value), undef()); }
  Node is_defined(Node value) const { return negate(is_undef(std::move(value))); }
  Node less(Node left, Node right) const;
  Node plus(Node value, std::int64_t addend) const;
  Node larger(Node left, Node right) const;
  /// These two evaluate `right` only if they must.
  Node both(Node left, Node right) const;
  Node either(Node left, Node right) const;
  /// `value` unless it is undef. It is evaluated twice.
  Node or_else(const Node& value, Node fallback) const;
  Node list(std::vector<Node> items) const;
  Node item(Node list, std::size_t index) const;
  /// A Forall or a Foreach over all the items.
  Node loop(NodeKind kind, VariableId variable, Node items, Node body) const;
  /// These three are about a request's address; see operations.h.
  Node is_request(Node address) const { return negate(equal(std::move(address), integer(0))); }
  Node key_of(Node address) const;
  Node find_request(Node key) const;
  Node marker(const Operation& marker, VariableId variable, std::vector<Node> children) const;
};

}  // namespace asmc::sema::modular
