#include "lowering/services/stores.h"

namespace asmc::services {

Store Stores::get(NameId name, Side side, std::size_t ambient, std::size_t written) {
  const std::size_t arity = ambient + written;
  const bool is_written = functions_of(name).contains(arity);
  const bool variadic = ambient == kLongAmbient || (arity >= kLongAmbient && !is_written);
  if (!variadic && is_written && side == Side::Main) return {functions_of(name).at(arity)};

  const Key key{name, side, variadic ? std::nullopt : std::optional(arity)};
  if (!added_.contains(key)) added_.emplace(key, add(key, written));
  return {added_.at(key), variadic};
}

std::vector<FunctionId> Stores::added_for(NameId name) const {
  std::vector<FunctionId> functions;
  for (const auto& [key, function] : added_) {
    if (std::get<NameId>(key) == name) functions.push_back(function);
  }
  return functions;
}

FunctionId Stores::add(const Key& key, std::size_t written) {
  const auto& [name, side, arity] = key;
  const Function original = model_.functions[functions_of(name).at(written)];
  Function function{.name = name_of(name, side),
                    .span = original.span,
                    .role = original.role,
                    .shown = original.shown,
                    .variadic = !arity,
                    .parameters = {kAnyType},
                    .result = original.result};
  if (!arity) return model_.functions.add(std::move(function));

  const std::size_t instance = side == Side::Instance ? 1 : 0;
  const std::size_t prefix = instance + *arity - written;
  function.parameters = original.parameters;
  function.parameters.insert(function.parameters.begin(), prefix, kAnyType);
  if (original.check) function.check = ignoring_first(prefix, *original.check);
  // Only the empty ambient has initial values, so they are those of the name with all arguments.
  if (const auto plain = functions_of(name).find(*arity); plain != functions_of(name).end()) {
    const std::optional<RoutineId> initial = model_.functions[plain->second].initial;
    if (initial) function.initial = ignoring_first(instance, *initial);
  }
  return model_.functions.add(std::move(function));
}

std::string Stores::name_of(NameId name, Side side) const {
  const std::string& text = model_.modular->names[name].name;
  if (side == Side::Main) return text;
  for (const ModuleId module : model_.modular->modules.ids()) {
    if ((flow_.owners_of(name) & ~kPlain) == owner_bit(module)) {
      return model_.modular->modules[module].name + "." + text;
    }
  }
  return "module." + text;
}

RoutineId Stores::ignoring_first(std::size_t count, RoutineId routine) {
  Routine outer{.span = model_.routines[routine].span, .kind = model_.routines[routine].kind};
  const Make make{outer.span};
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < count + model_.routines[routine].parameters.size(); ++index) {
    outer.parameters.push_back(model_.add_variable("argument"));
    if (index >= count) arguments.push_back(make.variable(outer.parameters.back()));
  }
  outer.body = make.call(routine, std::move(arguments));
  return model_.routines.add(std::move(outer));
}

}  // namespace asmc::services
