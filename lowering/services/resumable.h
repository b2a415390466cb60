// Rewrites a rule that may block so that it can stop, and go on in a later move.
//
// The machine has one frame, a stack of values. A rule that finds it empty starts afresh; otherwise
// it pops what it pushed last time, and walks back down to where it stopped. A rule that leaves it
// empty has finished; otherwise it has pushed its live variables and its position. Parallel
// branches each get the stack to themselves, and their frames are kept as lists.
#pragma once

#include <vector>

#include "lowering/services/make.h"
#include "sema/ir/blocking.h"

namespace asmc::services {

class Resumable {
 public:
  Resumable(Model& model, const Blocking& blocking) : model_(model), blocking_(blocking) {}

  /// The rule must be one that may block. Adds to `live` the variables that going on needs.
  Node rewrite(Node rule, Variables& live);
  /// Binds a variable that keeps its value while the rule, which is rewritten, is suspended.
  Node keeping(VariableId variable, Node value, Node rule);

 private:
  void read_outputs(Node& await, VariableId ticket) const;
  Node rewrite_await(Node await, Variables& live);
  Node rewrite_wait(Node wait);
  Node rewrite_invoke(Node invoke, Variables& live);
  Node rewrite_let(Node let, Variables& live);
  Node rewrite_if(Node branch, Variables& live);
  Node rewrite_seq(Node seq, Variables& live);
  Node rewrite_par(Node par, Variables& live);
  Node rewrite_forall(Node loop, Variables& live);
  Node rewrite_while(Node loop, Variables& live);
  Node rewrite_observe(Node observe, Variables& live);
  Node rewrite_local(Node local, Variables& live);

  /// Rules that give a function with arguments the entries in `kept`, and no others.
  Node restore_entries(FunctionId function, const Node& kept);
  std::vector<std::size_t> blocking_children(const Node& rule) const;

  Model& model_;
  const Blocking& blocking_;
};

}  // namespace asmc::services
