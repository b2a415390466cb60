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

using P = Plugin;
using K = ValueKind;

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
    {"toNumber", P::Number, 1, &lib::kToNumber},
    {"isNaturalNumber", P::Number, 1, &lib::kIsNatural},
    {"isIntegerNumber", P::Number, 1, &lib::kIsWhole},
    {"isRealNumber", P::Number, 1, &lib::kIsFinite},
    {"isEvenNumber", P::Number, 1, &lib::kIsEven},
    {"isOddNumber", P::Number, 1, &lib::kIsOdd},

    {"toString", P::String, 1, &op::kFormat},
    {"strlen", P::String, 1, &lib::kLength},
    {"substring", P::String, 3, &lib::kCutString},
    {"matches", P::String, 2, &lib::kRegexMatches},

    {"head", P::List, 1, &lib::kHead},
    {"peek", P::Stack, 1, &lib::kHead},
    {"last", P::List, 1, &lib::kLast},
    {"tail", P::List, 1, &lib::kTail},
    {"cons", P::List, 2, &lib::kCons},
    {"reverse", P::List, 1, &lib::kReverse},
    {"zip", P::List, 2, &lib::kZip},
    {"zipwith", P::List, 3, expand::zip_with},
    {"toList", P::List, 1, &op::kToList},
    {"nth", P::List, 2, &lib::kNth},
    {"setnth", P::List, 3, &lib::kSetNth},
    {"take", P::List, 2, &lib::kTake},
    {"drop", P::List, 2, &lib::kDrop},
    {"indexes", P::List, 2, &lib::kPositions},
    {"indices", P::List, 2, &lib::kPositions},
    {"replicate", P::List, 2, &lib::kReplicate},
    {"flattenList", P::List, 1, &lib::kFlatten},

    {"toSet", P::Set, 1, &op::kToSet},
    {"setCardinality", P::Set, 1, &lib::kSetCardinality},
    {"toMap", P::Map, 1, &lib::kPairsToMap},
    {"mapToPairs", P::Map, 1, &lib::kMapToPairs},

    {"map", P::Collection, 2, expand::map},
    {"filter", P::Collection, 2, expand::filter},
    {"foldl", P::Collection, 3, expand::fold_left},
    {"foldr", P::Collection, 3, expand::fold_right},
    {"fold", P::Collection, 3, expand::fold_right},
    {"domain", P::Signature, 1, expand::domain},
    {"range", P::Signature, 1, expand::range},

    {"MathPI", P::Math, 0, std::numbers::pi},
    {"MathE", P::Math, 0, std::numbers::e},
    {"abs", P::Math, 1, &lib::kAbs},
    {"floor", P::Math, 1, &lib::kFloor},
    {"ceil", P::Math, 1, &lib::kCeil},
    {"round", P::Math, 1, &lib::kRound},
    {"signum", P::Math, 1, &lib::kSignum},
    {"sqrt", P::Math, 1, &lib::kSqrt},
    {"cbrt", P::Math, 1, &lib::kCbrt},
    {"cuberoot", P::Math, 1, &lib::kCbrt},
    {"exp", P::Math, 1, &lib::kExp},
    {"expm1", P::Math, 1, &lib::kExpm1},
    {"log", P::Math, 1, &lib::kLog},
    {"log10", P::Math, 1, &lib::kLog10},
    {"log1p", P::Math, 1, &lib::kLog1p},
    {"sin", P::Math, 1, &lib::kSin},
    {"cos", P::Math, 1, &lib::kCos},
    {"tan", P::Math, 1, &lib::kTan},
    {"asin", P::Math, 1, &lib::kAsin},
    {"acos", P::Math, 1, &lib::kAcos},
    {"atan", P::Math, 1, &lib::kAtan},
    {"sinh", P::Math, 1, &lib::kSinh},
    {"cosh", P::Math, 1, &lib::kCosh},
    {"tanh", P::Math, 1, &lib::kTanh},
    {"toDegrees", P::Math, 1, &lib::kToDegrees},
    {"toRadians", P::Math, 1, &lib::kToRadians},
    {"pow", P::Math, 2, &lib::kPow},
    {"hypot", P::Math, 2, &lib::kHypot},
    {"atan2", P::Math, 2, &lib::kAtan2},
    {"IEEEremainder", P::Math, 2, &lib::kIeeeRemainder},
    {"min", P::Math, 2, &lib::kMin},
    {"min", P::Math, 1, &lib::kLeast},
    {"max", P::Math, 2, &lib::kMax},
    {"max", P::Math, 1, &lib::kGreatest},
    {"sum", P::Math, 1, expand::sum},
    {"sum", P::Math, 2, expand::sum},
    {"powerset", P::Math, 1, &lib::kPowerset},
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
  const auto* operation = std::get_if<const Operation*>(&builtin.meaning);
  if (std::holds_alternative<Background>(builtin.meaning) ||
      (operation != nullptr && (*operation)->yield() == Yield::Bool &&
       !(*operation)->has(kMayBeUndef))) {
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
  if (const auto* operation = std::get_if<const Operation*>(&meaning)) {
    return build.operate(**operation, std::move(arguments));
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
