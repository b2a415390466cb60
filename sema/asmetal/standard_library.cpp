// StandardLibrary: one row for each function.
#include "sema/asmetal/expansions.h"
#include "sema/asmetal/library.h"

namespace asmc::sema::asmetal {
namespace {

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
    {"abs", "Real -> Real", &lib::kRealAbs},
    {"sqrt", "Real -> Real", &lib::kRealSqrt},
    {"plus", "Real, Real -> Real", &op::kRealAdd},
    {"minus", "Real, Real -> Real", &op::kRealSubtract},
    {"mult", "Real, Real -> Real", &op::kRealMultiply},
    {"div", "Real, Real -> Real", &op::kRealDivide},
    {"pwr", "Real, Real -> Real", &lib::kRealPower},
    {"min", "Real, Real -> Real", &lib::kRealMin},
    {"max", "Real, Real -> Real", &lib::kRealMax},
    {"lt", "Real, Real -> Boolean", &op::kRealLess},
    {"le", "Real, Real -> Boolean", &op::kRealLessEqual},
    {"gt", "Real, Real -> Boolean", &op::kRealGreater},
    {"ge", "Real, Real -> Boolean", &op::kRealGreaterEqual},
    {"floor", "Real -> Integer", &lib::kRoundDown},
    {"round", "Real -> Integer", &lib::kRoundNearest},
    {"rtoi", "Real -> Integer", &lib::kTruncate},
    {"rton", "Real -> Natural", &lib::kTruncate},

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
    {"re", "Complex -> Real", &lib::kRealPart},
    {"im", "Complex -> Real", &lib::kImaginaryPart},
    {"norm", "Complex -> Complex", &lib::kComplexNorm},
    {"iszero", "Complex -> Boolean", &lib::kComplexIsZero},
    {"minus", "Complex -> Complex", &lib::kComplexNegate},
    {"plus", "Complex, Complex -> Complex", &lib::kComplexAdd},
    {"minus", "Complex, Complex -> Complex", &lib::kComplexSubtract},
    {"mult", "Complex, Complex -> Complex", &lib::kComplexMultiply},
    {"div", "Complex, Complex -> Complex", &lib::kComplexDivide},

    // Characters.
    {"lt", "Char, Char -> Boolean", expand::converted<op::kIntLess, lib::kCodePoint>},
    {"le", "Char, Char -> Boolean", expand::converted<op::kIntLessEqual, lib::kCodePoint>},
    {"gt", "Char, Char -> Boolean", expand::converted<op::kIntGreater, lib::kCodePoint>},
    {"ge", "Char, Char -> Boolean", expand::converted<op::kIntGreaterEqual, lib::kCodePoint>},

    // Sequences.
    {"length", "Seq(D) -> Integer", &op::kItemCount},
    {"isEmpty", "Seq(D) -> Boolean", expand::is_empty},
    {"contains", "Seq(D), D -> Boolean", &op::kContains},
    {"count", "Seq(D), D -> Natural", &lib::kCount},
    {"indexOf", "Seq(D), D -> Integer", &lib::kIndexOf},
    {"at", "Seq(D), Natural -> D", &op::kItemAt},
    {"first", "Seq(D) -> D", expand::item<0>},
    {"last", "Seq(D) -> D", &lib::kLast},
    {"tail", "Seq(D) -> Seq(D)", &lib::kTail},
    {"append", "Seq(D), D -> Seq(D)", &op::kAppend},
    {"prepend", "D, Seq(D) -> Seq(D)", &lib::kPrepend},
    {"union", "Seq(D), Seq(D) -> Seq(D)", &lib::kConcatenate},
    {"excluding", "Seq(D), D -> Seq(D)", &lib::kWithoutFirst},
    {"insertAt", "Seq(D), Natural, D -> Seq(D)", &lib::kInsertAt},
    {"replaceAt", "Seq(D), Natural, D -> Seq(D)", &lib::kReplaceAt},
    {"subSequence", "Seq(D), Natural, Natural -> Seq(D)", &lib::kSlice},
    {"asSet", "Seq(D) -> Powerset(D)", &op::kToSet},
    {"asBag", "Seq(D) -> Bag(D)", &op::kToBag},

    // Sets.
    {"size", "Powerset(D) -> Integer", &op::kItemCount},
    {"isEmpty", "Powerset(D) -> Boolean", expand::is_empty},
    {"notEmpty", "Powerset(D) -> Boolean", expand::opposite<expand::is_empty>},
    {"contains", "Powerset(D), D -> Boolean", &op::kContains},
    {"notin", "Powerset(D), D -> Boolean", expand::negated<op::kContains>},
    {"allin", "Powerset(D), Powerset(D) -> Boolean", &lib::kIncludesAll},
    {"notallin", "Powerset(D), Powerset(D) -> Boolean", expand::negated<lib::kIncludesAll>},
    {"equality", "Powerset(D), Powerset(D) -> Boolean", &op::kEqual},
    {"including", "Powerset(D), D -> Powerset(D)", &lib::kIncluding},
    {"excluding", "Powerset(D), D -> Powerset(D)", &lib::kExcluding},
    {"union", "Powerset(D), Powerset(D) -> Powerset(D)", &lib::kSetUnion},
    {"union", "Powerset(D1), Powerset(D2) -> Powerset(Any)", &lib::kSetUnion},
    {"intersection", "Powerset(D), Powerset(D) -> Powerset(D)", &lib::kIntersect},
    {"difference", "Powerset(D), Powerset(D) -> Powerset(D)", &lib::kSubtract},
    {"symmetricDifference", "Powerset(D), Powerset(D) -> Powerset(D)", &lib::kSymmetricDifference},
    {"sum", "Powerset(Integer) -> Integer", &lib::kIntSum},
    {"sum", "Powerset(Natural) -> Natural", &lib::kIntSum},
    {"sum", "Powerset(Real) -> Real", &lib::kRealSum},
    {"chooseone", "Powerset(D) -> D", expand::choose_one},
    {"asSequence", "Powerset(D) -> Seq(D)", &op::kToList},
    {"asBag", "Powerset(D) -> Bag(D)", &op::kToBag},

    // Bags, and bags with sets.
    {"contains", "Bag(D), D -> Boolean", &op::kContains},
    {"count", "Bag(D), D -> Natural", &lib::kCount},
    {"including", "Bag(D), D -> Bag(D)", &lib::kBagIncluding},
    {"excluding", "Bag(D), D -> Bag(D)", &lib::kBagExcluding},
    {"union", "Bag(D), Bag(D) -> Bag(D)", &lib::kBagUnion},
    {"union", "Bag(D), Powerset(D) -> Bag(D)", expand::converted<lib::kBagUnion, op::kToBag>},
    {"union", "Powerset(D), Bag(D) -> Bag(D)", expand::converted<lib::kBagUnion, op::kToBag>},
    {"intersection", "Bag(D), Bag(D) -> Bag(D)", &lib::kBagIntersect},
    {"intersection", "Bag(D), Powerset(D) -> Bag(D)", expand::converted<lib::kBagIntersect, op::kToBag>},
    {"intersection", "Powerset(D), Bag(D) -> Powerset(D)", expand::converted<lib::kIntersect, op::kToSet>},
    {"sum", "Bag(Integer) -> Integer", &lib::kIntSum},
    {"sum", "Bag(Natural) -> Natural", &lib::kIntSum},
    {"sum", "Bag(Real) -> Real", &lib::kRealSum},
    {"asSequence", "Bag(D) -> Seq(D)", &op::kToList},
    {"asSet", "Bag(D) -> Powerset(D)", &op::kToSet},

    // Strings.
    {"size", "String -> Integer", &lib::kStringSize},
    {"plus", "String, String -> String", &lib::kJoin},
    {"concat", "String, String -> String", &lib::kJoin},
    {"contains", "String, String -> Boolean", &lib::kHasSubstring},
    {"subString", "String, Integer, Integer -> String", &lib::kStringSlice},
    {"split", "String, String -> Seq(String)", expand::split},
    {"toUpper", "String -> String", &lib::kToUpper},
    {"toLower", "String -> String", &lib::kToLower},
    {"toInteger", "String -> Integer", &lib::kParseInteger},
    {"toNatural", "String -> Natural", &lib::kParseNatural},
    {"toReal", "String -> Real", &lib::kParseReal},
    {"toComplex", "String -> Complex", &lib::kParseComplex},
    {"toChar", "String -> Char", &lib::kOnlyCharacter},

    // Maps.
    {"at", "Map(D1, D2), D1 -> D2", &lib::kLookUp},
    {"assign", "Map(D1, D2), D1, D2 -> Map(D1, D2)", &lib::kAssign},
    {"merge", "Map(D1, D2), Map(D1, D2) -> Map(D1, D2)", &lib::kMerge},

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
    {"indexOf", "Prod, Any -> Integer", &lib::kIndexOf},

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
