// Where an `accept` keeps its outputs: in variables if nothing could tell, and else in locations.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "lowering/services/make.h"

namespace asmc::services {

/// Whether other accepts may serve the same request.
enum class Rivals : std::uint8_t { None, Possible };

/// Whether the request may have been sent with a handle.
enum class Handles : std::uint8_t { None, Possible };

/// The function that holds the outputs of each name, for all requests that are being served.
using OutputFunctions = std::map<std::string, FunctionId>;

class Outputs {
 public:
  /// Rewrites the uses of the outputs in the accept's body.
  Outputs(Model& model, OutputFunctions& functions, const Accept& accept, Node request, Node& body,
          Rivals rivals, Handles handles);

  bool are_variables() const { return are_variables_; }
  /// The rule that answers with these outputs, in this order. The operation takes their values if
  /// they are variables, and else the indexes of their functions.
  Node answer(llvm::ArrayRef<sema::EntryValue> outputs, const Operation& operation) const;
  /// Binds the variables.
  Node around(Node rule) const;

 private:
  Node place_of(const std::string& name) const;
  Node into_conduits(std::size_t index, Node output) const;

  Model& model_;
  OutputFunctions& functions_;
  const Accept& accept_;
  Make make_;
  Node request_;
  Handles handles_;
  bool are_variables_;
  std::map<std::string, VariableId> variables_;
};

}  // namespace asmc::services
