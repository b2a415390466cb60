// The values that are to be bound around a node, outermost first.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sema/ir/model.h"

namespace asmc::sema {

class Prelude {
 public:
  explicit Prelude(Model& model) : model_(model) {}

  void add(VariableId variable, Node value) { list_.emplace_back(variable, std::move(value)); }
  /// A term for the value that may be copied.
  Node share(Node value, std::string name);
  /// Moves the evaluation of the arguments that are written in a place to here.
  Node fix_arguments(Node place);
  std::vector<VariableId> variables() const;
  Node around(Node body);

 private:
  Model& model_;
  std::vector<std::pair<VariableId, Node>> list_;
};

}  // namespace asmc::sema
