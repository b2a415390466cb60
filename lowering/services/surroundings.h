// The values of the channels at one point of a routine, as terms.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "lowering/services/stores.h"

namespace asmc::services {

/// What a channel holds in a stretch of a routine.
struct Carrier {
  Possibilities possible = kPlain;
  /// Made when a term first asks for a value that is not known. Whoever began the stretch binds it.
  std::optional<VariableId> variable;
};

class Surroundings {
 public:
  Surroundings(Model& model, const Flow& flow, Stores& stores, const Situation& situation);

  Carrier& operator[](Channel channel) { return carriers_[channel]; }
  Node value(Channel channel, const Make& make);

  /// The place of a name's location with the written arguments.
  Node place(NameId name, std::vector<Node> arguments, const Make& make);
  /// A Read for each function that the location may turn out to be in.
  std::vector<Node> possible_places(NameId name, const std::vector<Node>& arguments,
                                    const Make& make);
  /// What an Entries node gives for the locations with so many written arguments.
  Node entries(NameId name, std::size_t written, const Make& make);
  std::vector<Side> sides() const;

  /// The place of a do-block's function for the instance that is running.
  Node block_place(FunctionId function, const Make& make);

 private:
  struct Case {
    Side side;
    std::size_t length;
  };

  std::vector<Case> cases(NameId name) const;
  /// Tests which case it is, where there are several.
  Node select(NameId name, const Make& make, llvm::function_ref<Node(Case)> build);
  Node read(NameId name, Case where, const std::vector<Node>& arguments, const Make& make);
  /// The list of all the arguments of a location.
  Node key(NameId name, Side side, std::vector<Node> arguments, const Make& make);
  std::vector<Node> instance(Side side, const Make& make) const;

  Model& model_;
  const Flow& flow_;
  Stores& stores_;
  std::vector<Carrier> carriers_;
};

}  // namespace asmc::services
