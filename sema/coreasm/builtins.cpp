#include "sema/coreasm/builtins.h"

#include <array>
#include <limits>
#include <numbers>

#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/expansions.h"
#include "sema/coreasm/library.h"

namespace asmc::sema::coreasm {
namespace {

using enum Operand;
using lib::kPartial;
using P = Plugin;
using K = ValueKind;

constexpr Operation unary_math(std::string_view function) {
  return {function, {Any}, Yield::Number, kMayBeUndef};
}
constexpr Operation binary_math(std::string_view function) {
  return {function, {Any, Any}, Yield::Number, kMayBeUndef};
}
constexpr Operation test(std::string_view function) { return {function, {Any}, Yield::Bool}; }
constexpr Background kinds(std::uint32_t mask, TypeKind type) { return {mask, nullptr, type}; }

// clang-format off
constexpr auto kBuiltins = std::to_array<Builtin>({
    {"BOOLEAN", {}, 1, kinds(kind_mask(K::Bool), TypeKind::Boolean)},
    {"ELEMENT", {}, 1, Background{.test = expand::is_anything}},
    {"FUNCTION", {}, 1, Background{.test = expand::is_function}},
    {"RULE", {}, 1, Background{.test = expand::is_rule, .type = TypeKind::Rule}},
    {"NUMBER", P::Number, 1, kinds(kNumberKinds, TypeKind::Number)},
    {"NUMBER_RANGE", P::Number, 1, kinds(kind_mask(K::Range), TypeKind::Any)},
    {"STRING", P::String, 1, kinds(kind_mask(K::String), TypeKind::String)},
    {"LIST", P::List, 1, kinds(kind_mask(K::List), TypeKind::Sequence)},
    {"SET", P::Set, 1, kinds(kind_mask(K::Set), TypeKind::Set)},
    {"BAG", P::Bag, 1, kinds(kind_mask(K::Bag), TypeKind::Bag)},
    {"MAP", P::Map, 1, kinds(kind_mask(K::Map), TypeKind::Map)},
    {"TREE", P::Tree, 1, Background{.test = expand::is_tree}},

    {"size", P::Number, 1, expand::size},
    {"infinity", P::Number, 0, std::numeric_limits<double>::infinity()},
    {"toNumber", P::Number, 1, Operation{"coreasm::to_number", {Any}, Yield::Number, kMayBeUndef | kUsesMachine}},
    {"isNaturalNumber", P::Number, 1, test("coreasm::is_natural")},
    {"isIntegerNumber", P::Number, 1, test("coreasm::is_whole")},
    {"isRealNumber", P::Number, 1, test("coreasm::is_finite")},
    {"isEvenNumber", P::Number, 1, test("coreasm::is_even")},
    {"isOddNumber", P::Number, 1, test("coreasm::is_odd")},

    {"toString", P::String, 1, &op::kFormat},
    {"strlen", P::String, 1, Operation{"coreasm::length", {Any}, Yield::Size, kMayBeUndef}},
    {"substring", P::String, 3, Operation{"coreasm::cut_string", {Any, Any, Any}, Yield::String, kPartial}},
    {"matches", P::String, 2, Operation{"regex_matches", {Any, Any}, Yield::Bool, kPartial | kNeedsRegex}},

    {"head", P::List, 1, &lib::kHead},
    {"peek", P::Stack, 1, &lib::kHead},
    {"last", P::List, 1, &lib::kLast},
    {"tail", P::List, 1, &lib::kTail},
    {"cons", P::List, 2, &lib::kCons},
    {"reverse", P::List, 1, &lib::kReverse},
    {"zip", P::List, 2, &lib::kZip},
    {"zipwith", P::List, 3, expand::zip_with},
    {"toList", P::List, 1, &op::kToList},
    {"nth", P::List, 2, Operation{"coreasm::nth", {Items, Any}, Yield::Item, kPartial}},
    {"setnth", P::List, 3, Operation{"coreasm::set_nth", {Items, Any, Item}, Yield::List, kMayFail}},
    {"take", P::List, 2, Operation{"coreasm::take", {Items, Any}, Yield::List, kMayFail}},
    {"drop", P::List, 2, Operation{"coreasm::drop", {Items, Any}, Yield::List, kMayFail}},
    {"indexes", P::List, 2, Operation{"coreasm::positions", {Any, Any}, Yield::List, kMayFail}},
    {"indices", P::List, 2, Operation{"coreasm::positions", {Any, Any}, Yield::List, kMayFail}},
    {"replicate", P::List, 2, Operation{"coreasm::replicate", {Item, Any}, Yield::List, kMayFail | kUsesMachine}},
    {"flattenList", P::List, 1, Operation{"coreasm::flatten", {Any}, Yield::List, kMayFail}},

    {"toSet", P::Set, 1, &op::kToSet},
    {"setCardinality", P::Set, 1, Operation{"coreasm::set_cardinality", {Any}, Yield::Size, kMayBeUndef}},
    {"toMap", P::Map, 1, Operation{"coreasm::pairs_to_map", {Any}, Yield::Any, kMayFail}},
    {"mapToPairs", P::Map, 1, Operation{"coreasm::map_to_pairs", {Any}, Yield::Set, kMayFail}},

    {"map", P::Collection, 2, expand::map},
    {"filter", P::Collection, 2, expand::filter},
    {"foldl", P::Collection, 3, expand::fold_left},
    {"foldr", P::Collection, 3, expand::fold_right},
    {"fold", P::Collection, 3, expand::fold_right},
    {"domain", P::Signature, 1, expand::domain},
    {"range", P::Signature, 1, expand::range},

    {"MathPI", P::Math, 0, std::numbers::pi},
    {"MathE", P::Math, 0, std::numbers::e},
    {"abs", P::Math, 1, unary_math("coreasm::abs")},
    {"floor", P::Math, 1, unary_math("coreasm::floor")},
    {"ceil", P::Math, 1, unary_math("coreasm::ceil")},
    {"round", P::Math, 1, unary_math("coreasm::round")},
    {"signum", P::Math, 1, unary_math("coreasm::signum")},
    {"sqrt", P::Math, 1, unary_math("coreasm::sqrt")},
    {"cbrt", P::Math, 1, unary_math("coreasm::cbrt")},
    {"cuberoot", P::Math, 1, unary_math("coreasm::cbrt")},
    {"exp", P::Math, 1, unary_math("coreasm::exp")},
    {"expm1", P::Math, 1, unary_math("coreasm::expm1")},
    {"log", P::Math, 1, unary_math("coreasm::log")},
    {"log10", P::Math, 1, unary_math("coreasm::log10")},
    {"log1p", P::Math, 1, unary_math("coreasm::log1p")},
    {"sin", P::Math, 1, unary_math("coreasm::sin")},
    {"cos", P::Math, 1, unary_math("coreasm::cos")},
    {"tan", P::Math, 1, unary_math("coreasm::tan")},
    {"asin", P::Math, 1, unary_math("coreasm::asin")},
    {"acos", P::Math, 1, unary_math("coreasm::acos")},
    {"atan", P::Math, 1, unary_math("coreasm::atan")},
    {"sinh", P::Math, 1, unary_math("coreasm::sinh")},
    {"cosh", P::Math, 1, unary_math("coreasm::cosh")},
    {"tanh", P::Math, 1, unary_math("coreasm::tanh")},
    {"toDegrees", P::Math, 1, unary_math("coreasm::to_degrees")},
    {"toRadians", P::Math, 1, unary_math("coreasm::to_radians")},
    {"pow", P::Math, 2, binary_math("coreasm::pow")},
    {"hypot", P::Math, 2, binary_math("coreasm::hypot")},
    {"atan2", P::Math, 2, binary_math("coreasm::atan2")},
    {"IEEEremainder", P::Math, 2, binary_math("coreasm::ieee_remainder")},
    {"min", P::Math, 2, binary_math("coreasm::min")},
    {"min", P::Math, 1, unary_math("coreasm::least")},
    {"max", P::Math, 2, binary_math("coreasm::max")},
    {"max", P::Math, 1, unary_math("coreasm::greatest")},
    {"sum", P::Math, 1, expand::sum},
    {"sum", P::Math, 2, expand::sum},
    {"powerset", P::Math, 1, Operation{"coreasm::powerset", {Any}, Yield::Set, kPartial | kUsesMachine}},
    {"random", P::Math, 0, Source::Random},
    {"random", P::Math, 1, Source::Random},

    {"now", P::Time, 0, Source::ClockMilliseconds},
    {"nanoTime", P::Time, 0, Source::ClockNanoseconds},
    {"stepcount", P::Time, 0, &op::kStepCount},
    {"input", P::IO, 1, Source::Prompt},
    {"input", P::IO, 0, Source::Prompt},
    {"read", P::IO, 1, Source::FileLines},
});
// clang-format on

TypeId type_of_input(Model& model, Source source) {
  if (source == Source::FileLines) return kAnyType;
  return model.types.add(source == Source::Prompt ? Type{"STRING", TypeKind::String}
                                                  : Type{"NUMBER", TypeKind::Number});
}

FunctionId monitored_function(Context& context, Symbol& symbol, std::size_t arity, Source source) {
  const auto [known, is_new] = symbol.functions.try_emplace(arity);
  if (is_new) {
    known->second = context.model.functions.add({.name = symbol.name,
                                                 .role = Role::Monitored,
                                                 .source = source,
                                                 .parameters = std::vector<TypeId>(arity, kAnyType),
                                                 .result = type_of_input(context.model, source)});
  }
  return known->second;
}

Node misapplied(const Builtin& builtin, const Build& build, std::size_t arity) {
  const auto* own = std::get_if<Operation>(&builtin.meaning);
  if (std::holds_alternative<Background>(builtin.meaning) ||
      (own != nullptr && own->yield() == Yield::Bool && !own->has(kMayBeUndef))) {
    return build.boolean(false);
  }
  const bool is_strict = builtin.is_loaded({P::List, P::Stack, P::Map, P::Collection}) ||
                         builtin.name == "size" || builtin.name == "toSet";
  if (!is_strict) return build.undef();
  return build.fail(absl::StrCat("'", std::string(builtin.name), "' takes ",
                                 count_of(builtin.arity, "argument"), ", but is given ", arity));
}

}  // namespace

llvm::ArrayRef<Builtin> all_builtins() { return kBuiltins; }

const Builtin* find_builtin(std::string_view name, PluginSet plugins) {
  const auto* found = llvm::find_if(all_builtins(), [&](const Builtin& builtin) {
    return builtin.name == name && builtin.is_loaded(plugins);
  });
  return found != all_builtins().end() ? found : nullptr;
}

const Builtin* find_overload(const Builtin& builtin, std::size_t arity) {
  if (builtin.arity == arity) return &builtin;
  const auto* found = llvm::find_if(all_builtins(), [&](const Builtin& row) {
    return row.name == builtin.name && row.arity == arity;
  });
  return found != all_builtins().end() ? found : nullptr;
}

Symbol symbol_for(const Builtin& builtin) {
  const bool is_background = std::holds_alternative<Background>(builtin.meaning);
  return {.kind = is_background ? SymbolKind::Background : SymbolKind::Builtin,
          .name = std::string(builtin.name),
          .builtin = &builtin};
}

Node apply_builtin(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span) {
  const Build build{span};
  const Builtin* row = find_overload(*symbol.builtin, arguments.size());
  if (row == nullptr) return misapplied(*symbol.builtin, build, arguments.size());
  const auto& meaning = row->meaning;
  if (const auto* own = std::get_if<Operation>(&meaning)) {
    return build.operate(*own, std::move(arguments));
  }
  if (const auto* common = std::get_if<const Operation*>(&meaning)) {
    return build.operate(**common, std::move(arguments));
  }
  if (const auto* expansion = std::get_if<Expansion>(&meaning)) {
    return (*expansion)(context, build, std::move(arguments));
  }
  if (const auto* source = std::get_if<Source>(&meaning)) {
    return build.read(monitored_function(context, symbol, row->arity, *source),
                      std::move(arguments));
  }
  if (const auto* number = std::get_if<double>(&meaning)) return build.literal(*number);
  const auto& background = std::get<Background>(meaning);
  return background.test != nullptr ? background.test(context, build, std::move(arguments))
                                    : build.has_kind(std::move(arguments[0]), background.kinds);
}

}  // namespace asmc::sema::coreasm
