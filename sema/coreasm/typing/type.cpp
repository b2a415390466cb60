#include "sema/coreasm/typing/type.h"

#include <algorithm>
#include <array>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::coreasm::typing {
namespace {

// In the order of their kinds.
constexpr std::array<std::string_view, 12> kBackgroundNames{
    "ELEMENT",  "BOOLEAN", "NUMBER", "STRING", "NUMBER_RANGE", "RULE",
    "FUNCTION", "TREE",    "LIST",   "SET",    "BAG",          "MAP"};

bool is_numeric(TypeRef type) { return type->is(Kind::Number) || type->is(Kind::Interval); }
bool is_listlike(TypeRef type) { return type->is(Kind::List) || type->is(Kind::Data); }
bool is_member(TypeRef type) { return type->is(Kind::Element) || type->is(Kind::Universe); }

/// Whether it says nothing about the kind of a value.
bool is_open(TypeRef type) {
  return type->is(Kind::Any) || type->is(Kind::Universe) || type->is(Kind::Parameter);
}

}  // namespace

bool StaticType::is_bare() const {
  return llvm::all_of(arguments, [](TypeRef argument) { return argument->is(Kind::Any); });
}

TypeRef TypeTable::make(StaticType type) {
  type.depth = 0;
  type.has_parameters = type.is(Kind::Parameter);
  for (const TypeRef argument : type.arguments) {
    type.depth = std::max(type.depth, argument->depth + 1);
    type.has_parameters |= argument->has_parameters;
  }
  Key key{type.kind, type.arguments, type.symbol, type.name, type.home};
  return &types_.try_emplace(std::move(key), std::move(type)).first->second;
}

TypeRef TypeTable::basic(Kind kind) {
  while (basics_.size() <= static_cast<std::size_t>(kind)) {
    StaticType type{static_cast<Kind>(basics_.size())};
    if (type.is_collection()) type.arguments.resize(type.is(Kind::Map) ? 2 : 1, basics_.front());
    basics_.push_back(make(std::move(type)));
  }
  return basics_[static_cast<std::size_t>(kind)];
}

TypeRef TypeTable::bare_data(Symbol& type) {
  return make({Kind::Data, TypeRefs(type_parameters_of(type).size(), any()), &type});
}

TypeRef TypeTable::join(TypeRef left, TypeRef right) {
  if (left == right || right->is(Kind::Never)) return left;
  if (left->is(Kind::Never)) return right;
  if (is_numeric(left) && is_numeric(right)) return basic(Kind::Number);
  const bool is_alike = left->symbol == right->symbol;
  if (is_alike && is_member(left) && is_member(right))
    return left->is(Kind::Universe) ? left : right;
  if (!is_alike || left->kind != right->kind || left->arguments.empty()) return any();
  StaticType joined = *left;
  for (auto [argument, other] : llvm::zip(joined.arguments, right->arguments)) {
    argument = join(argument, other);
  }
  return make(std::move(joined));
}

Fit TypeTable::fit(TypeRef actual, TypeRef due) const {
  if (actual == due || actual->is(Kind::Never) || due->is(Kind::Any)) return Fit::Yes;
  if (due->is(Kind::Parameter)) return actual->is(Kind::Any) ? Fit::Maybe : Fit::No;
  if (due->is(Kind::Universe) && actual->is(Kind::Element) && actual->symbol == due->symbol) {
    return Fit::Yes;
  }
  if (is_open(actual) || is_open(due) || due->is(Kind::Never)) return Fit::Maybe;
  if (is_numeric(actual) && is_numeric(due)) return due->is(Kind::Number) ? Fit::Yes : Fit::Maybe;
  if (due->is(Kind::Function)) {
    return actual->is_collection() || actual->is(Kind::Data) ? Fit::Maybe : Fit::No;
  }
  if (actual->kind != due->kind || actual->symbol != due->symbol) {
    return is_listlike(actual) && is_listlike(due) ? fit_lists(actual, due) : Fit::No;
  }
  Fit worst = Fit::Yes;
  for (const auto& [given, wanted] : llvm::zip(actual->arguments, due->arguments)) {
    worst = std::min(worst, fit(given, wanted));
  }
  return worst;
}

/// A data value is a list, so two such types may have values in common.
Fit TypeTable::fit_lists(TypeRef actual, TypeRef due) const {
  if (due->is(Kind::List) && due->is_bare()) return Fit::Yes;
  const auto first_item = [&](TypeRef type) -> TypeRef {
    if (type->is(Kind::List)) return type->arguments.front();
    const Layout& layout = layouts.at(type->symbol);
    return layout.is_product() ? layout.variants.front().types.front() : nullptr;
  };
  const TypeRef given = first_item(actual);
  const TypeRef wanted = first_item(due);
  if (given == nullptr || wanted == nullptr) {
    const TypeRef tag = given != nullptr ? given : wanted;
    return tag != nullptr && (is_open(tag) || tag->is(Kind::Tag)) ? Fit::Maybe : Fit::No;
  }
  if (actual->is(Kind::List) || due->is(Kind::List)) return Fit::Maybe;
  const auto length = [&](TypeRef type) {
    return layouts.at(type->symbol).variants[0].types.size();
  };
  return length(actual) == length(due) ? Fit::Maybe : Fit::No;
}

TypeRef TypeTable::item_of(TypeRef type) {
  if (type->is(Kind::Map)) return list_of(join(type->arguments[0], type->arguments[1]));
  if (type->is_collection()) return type->arguments.front();
  if (type->is(Kind::Range)) return basic(Kind::Number);
  return type->is(Kind::String) || type->is(Kind::Never) ? type : any();
}

TypeRef TypeTable::substitute(TypeRef type, const Bindings& bindings) {
  if (!type->has_parameters) return type;
  if (type->is(Kind::Parameter)) {
    const auto bound = bindings.find(type->name);
    return bound != bindings.end() ? bound->second : any();
  }
  StaticType instance = *type;
  for (TypeRef& argument : instance.arguments) argument = substitute(argument, bindings);
  return make(std::move(instance));
}

TypeRef TypeTable::cut(TypeRef type, std::size_t depth) {
  if (type->depth <= depth) return type;
  if (depth == 0) return any();
  StaticType shallow = *type;
  for (TypeRef& argument : shallow.arguments) argument = cut(argument, depth - 1);
  return make(std::move(shallow));
}

TypeRef TypeTable::plain(TypeRef type) {
  if (type->is(Kind::Never) || type->is(Kind::Tag) || type->is(Kind::Parameter)) return any();
  if (type->is(Kind::Interval)) return basic(Kind::Number);
  if (type->is_bare()) return type;
  StaticType simple = *type;
  for (TypeRef& argument : simple.arguments) argument = plain(argument);
  return make(std::move(simple));
}

TypeRefs TypeTable::fields_of(TypeRef data, const Variant& variant) {
  Bindings bindings;
  for (const auto& [name, type] : llvm::zip(layouts.at(data->symbol).parameters, data->arguments)) {
    bindings.emplace(name, type);
  }
  TypeRefs fields;
  for (const TypeRef field : variant.types) fields.push_back(substitute(field, bindings));
  return fields;
}

std::string spelling(TypeRef type) {
  if (type->is(Kind::Never)) return "_";
  if (type->is(Kind::Tag)) return "a tag of " + type->symbol->name;
  std::string text = type->kind < Kind::Never  ? std::string(background_name(type->kind))
                     : type->symbol != nullptr ? type->symbol->name
                                               : type->name;
  if (type->is_bare()) return text;
  const char* separator = "(";
  for (const TypeRef argument : type->arguments) {
    text += std::exchange(separator, ", ") + spelling(argument);
  }
  return text + ")";
}

Kind kind_for(ast::Collection collection) {
  switch (collection) {
    case ast::Collection::Sequence:
      return Kind::List;
    case ast::Collection::Set:
      return Kind::Set;
    case ast::Collection::Bag:
      return Kind::Bag;
    case ast::Collection::Map:
      break;
  }
  return Kind::Map;
}

Kind background_kind(std::string_view name) {
  return static_cast<Kind>(llvm::find(kBackgroundNames, name) - kBackgroundNames.begin());
}

std::string_view background_name(Kind kind) {
  return kBackgroundNames.at(static_cast<std::size_t>(kind));
}

const ast::Names& type_parameters_of(const Symbol& type) {
  if (const auto* data = ast::dyn_cast<ast::DataDecl>(type.declaration))
    return data->type_parameters;
  return ast::cast<ast::ProductDecl>(type.declaration)->type_parameters;
}

}  // namespace asmc::sema::coreasm::typing
