#include "sema/modular/stores.h"

namespace asmc::sema::modular {

Store Stores::get(const Symbol& symbol, Side side, std::size_t ambient, std::size_t written) {
  const std::size_t arity = ambient + written;
  const bool is_written = symbol.functions.contains(arity);
  const bool variadic = ambient == kLongAmbient || (arity >= kLongAmbient && !is_written);
  if (!variadic && is_written && side == Side::Main) return {symbol.functions.at(arity)};

  const Key key{&symbol, side, variadic ? std::nullopt : std::optional(arity)};
  if (!added_.contains(key)) added_.emplace(key, add(key, written));
  return {added_.at(key), variadic};
}

std::vector<FunctionId> Stores::added_for(const Symbol& symbol) const {
  std::vector<FunctionId> functions;
  for (const auto& [key, function] : added_) {
    if (std::get<const Symbol*>(key) == &symbol) functions.push_back(function);
  }
  return functions;
}

FunctionId Stores::add(const Key& key, std::size_t written) {
  const auto& [symbol, side, arity] = key;
  const Function model = context_.model.functions[symbol->functions.at(written)];
  Function function{.name = name_of(*symbol, side),
                    .span = model.span,
                    .role = model.role,
                    .shown = model.shown,
                    .variadic = !arity,
                    .parameters = {kAnyType},
                    .result = model.result};
  if (!arity) return context_.model.functions.add(std::move(function));

  const std::size_t instance = side == Side::Instance ? 1 : 0;
  const std::size_t prefix = instance + *arity - written;
  function.parameters = model.parameters;
  function.parameters.insert(function.parameters.begin(), prefix, kAnyType);
  if (model.check) function.check = ignoring_first(prefix, *model.check);
  // Only the empty ambient has initial values, so they are those of the name with all arguments.
  if (const auto plain = symbol->functions.find(*arity); plain != symbol->functions.end()) {
    const std::optional<RoutineId> initial = context_.model.functions[plain->second].initial;
    if (initial) function.initial = ignoring_first(instance, *initial);
  }
  return context_.model.functions.add(std::move(function));
}

std::string Stores::name_of(const Symbol& symbol, Side side) const {
  if (side == Side::Main) return symbol.name;
  for (const Module& module : plan_of(context_).modules) {
    if ((flow_.owners_of(symbol) & ~kPlain) == owner_bit(module)) {
      return module.syntax->name.text + "." + symbol.name;
    }
  }
  return "module." + symbol.name;
}

RoutineId Stores::ignoring_first(std::size_t count, RoutineId routine) {
  Model& model = context_.model;
  Routine outer{.span = model.routines[routine].span, .kind = model.routines[routine].kind};
  const Make make{outer.span};
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < count + model.routines[routine].parameters.size(); ++index) {
    outer.parameters.push_back(context_.temporary("argument"));
    if (index >= count) arguments.push_back(make.variable(outer.parameters.back()));
  }
  outer.body = make.call(routine, std::move(arguments));
  return model.routines.add(std::move(outer));
}

}  // namespace asmc::sema::modular
