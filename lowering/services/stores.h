// The functions that hold a name's locations once instances and ambients add to its arguments.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "lowering/services/flow.h"

namespace asmc::services {

/// Whose state a location belongs to. An instance's has the instance for its first argument.
enum class Side : std::uint8_t { Main, Instance };

struct Store {
  FunctionId function;
  /// All its arguments come as one list.
  bool variadic = false;
};

class Stores {
 public:
  Stores(Model& model, const Flow& flow) : model_(model), flow_(flow) {}

  /// For locations with `written` arguments in an ambient of that length, up to `kLongAmbient`.
  Store get(NameId name, Side side, std::size_t ambient, std::size_t written);
  /// Those of a name that this has added to the model.
  std::vector<FunctionId> added_for(NameId name) const;

 private:
  /// Without an arity it is variadic.
  using Key = std::tuple<NameId, Side, std::optional<std::size_t>>;

  const std::map<std::size_t, FunctionId>& functions_of(NameId name) const {
    return model_.modular->names[name].functions;
  }
  FunctionId add(const Key& key, std::size_t written);
  std::string name_of(NameId name, Side side) const;
  RoutineId ignoring_first(std::size_t count, RoutineId routine);

  Model& model_;
  const Flow& flow_;
  std::map<Key, FunctionId> added_;
};

}  // namespace asmc::services
