// The functions that hold a name's locations once instances and ambients add to its arguments.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "sema/modular/flow.h"

namespace asmc::sema::modular {

/// Whose state a location belongs to. An instance's has the instance for its first argument.
enum class Side : std::uint8_t { Main, Instance };

struct Store {
  FunctionId function;
  /// All its arguments come as one list.
  bool variadic = false;
};

class Stores {
 public:
  Stores(Context& context, const Flow& flow) : context_(context), flow_(flow) {}

  /// For locations with `written` arguments in an ambient of that length, up to `kLongAmbient`.
  Store get(const Symbol& symbol, Side side, std::size_t ambient, std::size_t written);
  /// Those of a name that this has added to the model.
  std::vector<FunctionId> added_for(const Symbol& symbol) const;

 private:
  /// Without an arity it is variadic.
  using Key = std::tuple<const Symbol*, Side, std::optional<std::size_t>>;

  FunctionId add(const Key& key, std::size_t written);
  std::string name_of(const Symbol& symbol, Side side) const;
  RoutineId ignoring_first(std::size_t count, RoutineId routine);

  Context& context_;
  const Flow& flow_;
  std::map<Key, FunctionId> added_;
};

}  // namespace asmc::sema::modular
