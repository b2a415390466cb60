// StandardLibrary: one row for each function. The runtime's side is <asmc/library/asmetal.h>.
#include "sema/asmetal/expansions.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/operations.h"

namespace asmc::sema::asmetal {
namespace {

using enum Operand;

constexpr Operation total(std::string_view function, std::initializer_list<Operand> operands,
                          Yield yield) {
  return {function, operands, yield};
}

// Whatever takes a boxed operand can be handed undef, and so may fail.
constexpr Operation partial(std::string_view function, std::initializer_list<Operand> operands,
                            Yield yield, Traits traits = kPure) {
  return {function, operands, yield, static_cast<Traits>(traits | kMayFail)};
}

// Operations that serve several rows.
constexpr Operation kCodePoint = partial("asmetal::code_point", {Any}, Yield::Int);
constexpr Operation kTruncate = partial("asmetal::truncate", {Real}, Yield::Int);
constexpr Operation kJoin = partial("asmetal::join", {Any, Any}, Yield::String);
constexpr Operation kIncludesAll = partial("asmetal::includes_all", {Any, Any}, Yield::Bool);
constexpr Operation kIntSum = partial("asmetal::int_sum", {Any}, Yield::Int);
constexpr Operation kRealSum = partial("asmetal::real_sum", {Any}, Yield::Real);
constexpr Operation kCount = partial("asmetal::occurrences", {Any, Any}, Yield::Size);
constexpr Operation kIndexOf = partial("asmetal::index_of", {Any, Any}, Yield::Size);
constexpr Operation kIntersect = partial("asmetal::intersect", {Items, Any}, Yield::Set);
constexpr Operation kBagUnion = partial("asmetal::bag_union", {Items, Items}, Yield::Bag);
constexpr Operation kBagIntersect = partial("asmetal::bag_intersect", {Items, Any}, Yield::Bag);

// clang-format off
constexpr Builtin kRows[] = {
    // Any value.
    {"eq", "D, D -> Boolean", &op::kEqual},
    {"neq", "D, D -> Boolean", expand::negated<op::kEqual>},
    {"isUndef", "D -> Boolean", expand::is_undef},
    {"isDef", "D -> Boolean", expand::opposite<expand::is_undef>},
    {"toString", "D -> String", &op::kFormat},
    {"print", "D, ... -> Integer", expand::print},
    {"pre", "D -> D", expand::previous},
    {"result", "Any", expand::result},

    // Truth values.
    {"not", "Boolean -> Boolean", &op::kLiftedNot},
    {"and", "Boolean, Boolean -> Boolean", expand::short_circuit<op::kKleeneAnd>},
    {"or", "Boolean, Boolean -> Boolean", expand::short_circuit<op::kKleeneOr>},
    {"implies", "Boolean, Boolean -> Boolean", expand::short_circuit<op::kKleeneImplies>},
    {"xor", "Boolean, Boolean -> Boolean", &op::kXor},
    {"iff", "Boolean, Boolean -> Boolean", expand::negated<op::kXor>},

    // Integers.
    {"plus", "Integer -> Integer", &op::kIntIdentity},
    {"minus", "Integer -> Integer", &op::kIntNegate},
    {"abs", "Integer -> Integer", &op::kIntAbs},
    {"plus", "Integer, Integer -> Integer", &op::kIntAdd},
    {"minus", "Integer, Integer -> Integer", &op::kIntSubtract},
    {"mult", "Integer, Integer -> Integer", &op::kIntMultiply},
    {"div", "Integer, Integer -> Real", &op::kRealDivide},
    {"idiv", "Integer, Integer -> Integer", &op::kIntDivide},
    {"mod", "Integer, Integer -> Integer", &op::kIntRemainder},
    {"min", "Integer, Integer -> Integer", &op::kIntMin},
    {"max", "Integer, Integer -> Integer", &op::kIntMax},
    {"lt", "Integer, Integer -> Boolean", &op::kLiftedIntLess},
    {"le", "Integer, Integer -> Boolean", &op::kIntLessEqual},
    {"gt", "Integer, Integer -> Boolean", &op::kIntGreater},
    {"ge", "Integer, Integer -> Boolean", &op::kLiftedIntGreaterEqual},
    {"itor", "Integer -> Real", &op::kToReal},
    {"iton", "Integer -> Natural", &op::kIntIdentity},

    // Naturals.
    {"abs", "Natural -> Natural", &op::kIntAbs},
    {"plus", "Natural, Natural -> Natural", &op::kIntAdd},
    {"minus", "Natural, Natural -> Integer", &op::kIntSubtract},
    {"mult", "Natural, Natural -> Natural", &op::kIntMultiply},
    {"div", "Natural, Natural -> Real", &op::kRealDivide},
    {"idiv", "Natural, Natural -> Natural", &op::kIntDivide},
    {"mod", "Natural, Natural -> Natural", &op::kIntRemainder},
    {"min", "Natural, Natural -> Natural", &op::kIntMin},
    {"max", "Natural, Natural -> Natural", &op::kIntMax},
    {"lt", "Natural, Natural -> Boolean", &op::kLiftedIntLess},
    {"le", "Natural, Natural -> Boolean", &op::kIntLessEqual},
    {"gt", "Natural, Natural -> Boolean", &op::kIntGreater},
    {"ge", "Natural, Natural -> Boolean", &op::kLiftedIntGreaterEqual},
    {"ntoi", "Natural -> Integer", &op::kIntIdentity},
    {"ntor", "Natural -> Real", &op::kToReal},
    {"range", "Natural, Natural -> Powerset(Natural)", expand::half_open_range},

    // Reals.
    {"plus", "Real -> Real", &op::kToReal},
    {"minus", "Real -> Real", &op::kRealNegate},
    {"abs", "Real -> Real", total("asmetal::real_abs", {Real}, Yield::Real)},
    {"sqrt", "Real -> Real", total("asmetal::real_sqrt", {Real}, Yield::Real)},
    {"plus", "Real, Real -> Real", &op::kRealAdd},
    {"minus", "Real, Real -> Real", &op::kRealSubtract},
    {"mult", "Real, Real -> Real", &op::kRealMultiply},
    {"div", "Real, Real -> Real", &op::kRealDivide},
    {"pwr", "Real, Real -> Real", total("asmetal::real_power", {Real, Real}, Yield::Real)},
    {"min", "Real, Real -> Real", total("asmetal::real_min", {Real, Real}, Yield::Real)},
    {"max", "Real, Real -> Real", total("asmetal::real_max", {Real, Real}, Yield::Real)},
    {"lt", "Real, Real -> Boolean", &op::kRealLess},
    {"le", "Real, Real -> Boolean", &op::kRealLessEqual},
    {"gt", "Real, Real -> Boolean", &op::kRealGreater},
    {"ge", "Real, Real -> Boolean", &op::kRealGreaterEqual},
    {"floor", "Real -> Integer", partial("asmetal::round_down", {Real}, Yield::Int)},
    {"round", "Real -> Integer", partial("asmetal::round_nearest", {Real}, Yield::Int)},
    {"rtoi", "Real -> Integer", &kTruncate},
    {"rton", "Real -> Natural", &kTruncate},

    // The only mixtures of numbers.
    {"eq", "Natural, Integer -> Boolean", &op::kEqual},
    {"eq", "Integer, Natural -> Boolean", &op::kEqual},
    {"eq", "Real, Integer -> Boolean", expand::equal_numbers},
    {"eq", "Integer, Real -> Boolean", expand::equal_numbers},
    {"eq", "Real, Natural -> Boolean", expand::equal_numbers},
    {"eq", "Natural, Real -> Boolean", expand::equal_numbers},
    {"gt", "Natural, Integer -> Boolean", &op::kIntGreater},
    {"gt", "Integer, Natural -> Boolean", &op::kIntGreater},
    {"mult", "Natural, Integer -> Integer", &op::kIntMultiply},
    {"mult", "Integer, Natural -> Integer", &op::kIntMultiply},
    {"mod", "Natural, Integer -> Integer", &op::kIntRemainder},
    {"mod", "Integer, Natural -> Integer", &op::kIntRemainder},

    // Complex numbers.
    {"re", "Complex -> Real", partial("asmetal::real_part", {Any}, Yield::Real)},
    {"im", "Complex -> Real", partial("asmetal::imaginary_part", {Any}, Yield::Real)},
    {"norm", "Complex -> Complex", partial("asmetal::complex_norm", {Any}, Yield::Complex)},
    {"iszero", "Complex -> Boolean", partial("asmetal::complex_is_zero", {Any}, Yield::Bool)},
    {"minus", "Complex -> Complex", partial("asmetal::complex_negate", {Any}, Yield::Complex)},
    {"plus", "Complex, Complex -> Complex", partial("asmetal::complex_add", {Any, Any}, Yield::Complex)},
    {"minus", "Complex, Complex -> Complex", partial("asmetal::complex_subtract", {Any, Any}, Yield::Complex)},
    {"mult", "Complex, Complex -> Complex", partial("asmetal::complex_multiply", {Any, Any}, Yield::Complex)},
    {"div", "Complex, Complex -> Complex", partial("asmetal::complex_divide", {Any, Any}, Yield::Complex)},

    // Characters.
    {"lt", "Char, Char -> Boolean", expand::converted<op::kIntLess, kCodePoint>},
    {"le", "Char, Char -> Boolean", expand::converted<op::kIntLessEqual, kCodePoint>},
    {"gt", "Char, Char -> Boolean", expand::converted<op::kIntGreater, kCodePoint>},
    {"ge", "Char, Char -> Boolean", expand::converted<op::kIntGreaterEqual, kCodePoint>},

    // Sequences.
    {"length", "Seq(D) -> Integer", &op::kItemCount},
    {"isEmpty", "Seq(D) -> Boolean", expand::is_empty},
    {"contains", "Seq(D), D -> Boolean", &op::kContains},
    {"count", "Seq(D), D -> Natural", &kCount},
    {"indexOf", "Seq(D), D -> Integer", &kIndexOf},
    {"at", "Seq(D), Natural -> D", &op::kItemAt},
    {"first", "Seq(D) -> D", expand::item<0>},
    {"last", "Seq(D) -> D", partial("asmetal::last", {Items}, Yield::Item)},
    {"tail", "Seq(D) -> Seq(D)", partial("asmetal::tail", {Items}, Yield::List, kDropsFirst)},
    {"append", "Seq(D), D -> Seq(D)", &op::kAppend},
    {"prepend", "D, Seq(D) -> Seq(D)", partial("asmetal::prepend", {Item, Items}, Yield::List, kExtendsList)},
    {"union", "Seq(D), Seq(D) -> Seq(D)", partial("asmetal::concatenate", {Items, Items}, Yield::List)},
    {"excluding", "Seq(D), D -> Seq(D)", partial("asmetal::without_first", {Items, Any}, Yield::List)},
    {"insertAt", "Seq(D), Natural, D -> Seq(D)", partial("asmetal::insert_at", {Items, Int, Item}, Yield::List)},
    {"replaceAt", "Seq(D), Natural, D -> Seq(D)", partial("asmetal::replace_at", {Items, Int, Item}, Yield::List)},
    {"subSequence", "Seq(D), Natural, Natural -> Seq(D)", partial("asmetal::slice", {Items, Int, Int}, Yield::List)},
    {"asSet", "Seq(D) -> Powerset(D)", &op::kToSet},
    {"asBag", "Seq(D) -> Bag(D)", &op::kToBag},

    // Sets.
    {"size", "Powerset(D) -> Integer", &op::kItemCount},
    {"isEmpty", "Powerset(D) -> Boolean", expand::is_empty},
    {"notEmpty", "Powerset(D) -> Boolean", expand::opposite<expand::is_empty>},
    {"contains", "Powerset(D), D -> Boolean", &op::kContains},
    {"notin", "Powerset(D), D -> Boolean", expand::negated<op::kContains>},
    {"allin", "Powerset(D), Powerset(D) -> Boolean", &kIncludesAll},
    {"notallin", "Powerset(D), Powerset(D) -> Boolean", expand::negated<kIncludesAll>},
    {"equality", "Powerset(D), Powerset(D) -> Boolean", &op::kEqual},
    {"including", "Powerset(D), D -> Powerset(D)", Operation("asmetal::including", {Items, Item}, Yield::Set, kMayFail | kAddsItem)},
    {"excluding", "Powerset(D), D -> Powerset(D)", Operation("asmetal::excluding", {Items, Any}, Yield::Set, kMayFail | kRemovesItem)},
    {"union", "Powerset(D), Powerset(D) -> Powerset(D)", &kSetUnion},
    {"union", "Powerset(D1), Powerset(D2) -> Powerset(Any)", &kSetUnion},
    {"intersection", "Powerset(D), Powerset(D) -> Powerset(D)", &kIntersect},
    {"difference", "Powerset(D), Powerset(D) -> Powerset(D)", partial("asmetal::subtract", {Items, Any}, Yield::Set)},
    {"symmetricDifference", "Powerset(D), Powerset(D) -> Powerset(D)", partial("asmetal::symmetric_difference", {Items, Items}, Yield::Set)},
    {"sum", "Powerset(Integer) -> Integer", &kIntSum},
    {"sum", "Powerset(Natural) -> Natural", &kIntSum},
    {"sum", "Powerset(Real) -> Real", &kRealSum},
    {"chooseone", "Powerset(D) -> D", expand::choose_one},
    {"asSequence", "Powerset(D) -> Seq(D)", &op::kToList},
    {"asBag", "Powerset(D) -> Bag(D)", &op::kToBag},

    // Bags, and bags with sets.
    {"contains", "Bag(D), D -> Boolean", &op::kContains},
    {"count", "Bag(D), D -> Natural", &kCount},
    {"including", "Bag(D), D -> Bag(D)", Operation("asmetal::bag_including", {Items, Item}, Yield::Bag, kMayFail | kAddsItem)},
    {"excluding", "Bag(D), D -> Bag(D)", Operation("asmetal::bag_excluding", {Items, Any}, Yield::Bag, kMayFail | kRemovesItem)},
    {"union", "Bag(D), Bag(D) -> Bag(D)", &kBagUnion},
    {"union", "Bag(D), Powerset(D) -> Bag(D)", expand::converted<kBagUnion, op::kToBag>},
    {"union", "Powerset(D), Bag(D) -> Bag(D)", expand::converted<kBagUnion, op::kToBag>},
    {"intersection", "Bag(D), Bag(D) -> Bag(D)", &kBagIntersect},
    {"intersection", "Bag(D), Powerset(D) -> Bag(D)", expand::converted<kBagIntersect, op::kToBag>},
    {"intersection", "Powerset(D), Bag(D) -> Powerset(D)", expand::converted<kIntersect, op::kToSet>},
    {"sum", "Bag(Integer) -> Integer", &kIntSum},
    {"sum", "Bag(Natural) -> Natural", &kIntSum},
    {"sum", "Bag(Real) -> Real", &kRealSum},
    {"asSequence", "Bag(D) -> Seq(D)", &op::kToList},
    {"asSet", "Bag(D) -> Powerset(D)", &op::kToSet},

    // Strings.
    {"size", "String -> Integer", partial("asmetal::string_size", {Any}, Yield::Size)},
    {"plus", "String, String -> String", &kJoin},
    {"concat", "String, String -> String", &kJoin},
    {"contains", "String, String -> Boolean", partial("asmetal::has_substring", {Any, Any}, Yield::Bool)},
    {"subString", "String, Integer, Integer -> String", partial("asmetal::string_slice", {Any, Int, Int}, Yield::String)},
    {"split", "String, String -> Seq(String)", expand::split},
    {"toUpper", "String -> String", partial("asmetal::to_upper", {Any}, Yield::String)},
    {"toLower", "String -> String", partial("asmetal::to_lower", {Any}, Yield::String)},
    {"toInteger", "String -> Integer", partial("asmetal::parse_integer", {Any}, Yield::Int)},
    {"toNatural", "String -> Natural", partial("asmetal::parse_natural", {Any}, Yield::Int)},
    {"toReal", "String -> Real", partial("asmetal::parse_real", {Any}, Yield::Real)},
    {"toComplex", "String -> Complex", partial("asmetal::parse_complex", {Any}, Yield::Complex)},
    {"toChar", "String -> Char", partial("asmetal::only_character", {Any}, Yield::Char, kMayBeUndef)},

    // Maps.
    {"at", "Map(D1, D2), D1 -> D2", partial("asmetal::look_up", {Any, Any}, Yield::Any, kMayBeUndef)},
    {"assign", "Map(D1, D2), D1, D2 -> Map(D1, D2)", partial("asmetal::assign", {Any, Any, Any}, Yield::Any)},
    {"merge", "Map(D1, D2), Map(D1, D2) -> Map(D1, D2)", partial("asmetal::merge", {Any, Any}, Yield::Any)},

    // Tuples.
    {"first", "D1, D2, ... -> D1", expand::item<0>},
    {"second", "D1, D2, ... -> D2", expand::item<1>},
    {"third", "D1, D2, D3, ... -> D3", expand::item<2>},
    {"fourth", "D1, D2, D3, D4, ... -> D4", expand::item<3>},
    {"fifth", "D1, D2, D3, D4, D5, ... -> D5", expand::item<4>},
    {"sixth", "D1, D2, D3, D4, D5, D6, ... -> D6", expand::item<5>},
    {"seventh", "D1, D2, D3, D4, D5, D6, D7, ... -> D7", expand::item<6>},
    {"eighth", "D1, D2, D3, D4, D5, D6, D7, D8, ... -> D8", expand::item<7>},
    {"ninth", "D1, D2, D3, D4, D5, D6, D7, D8, D9, ... -> D9", expand::item<8>},
    {"at", "Prod, Natural -> Any", &op::kItemAt},
    {"indexOf", "Prod, Any -> Integer", &kIndexOf},

    // Agents.
    {"self", "Agent", expand::self},
    {"program", "Agent -> Rule", expand::program},
    {"id", "Agent -> String", &op::kFormat},
    {"getAgent", "String -> Agent", expand::agent_named},

    // Clocks.
    {"currTimeNanosecs", "Integer", expand::clock<Source::ClockNanoseconds>},
    {"currTimeMillisecs", "Integer", expand::clock<Source::ClockMilliseconds>},
    {"currTimeSecs", "Integer", expand::clock<Source::ClockSeconds>},
};
// clang-format on

}  // namespace

llvm::ArrayRef<Builtin> standard_functions() { return kRows; }

}  // namespace asmc::sema::asmetal
