// A model written by hand, for testing the readers of files without the compiler.
//
// It has inputs of many types. Its two agents take turns to copy them all to `echo`.
#pragma once

#include <asmc/machine.h>

#include <iterator>

namespace asmc::rt::echo {

enum Type : std::uint32_t {
  Any,
  Boolean,
  Integer,
  Natural,
  Real,
  Number,
  ComplexNumber,
  Char,
  String,
  Color,
  Rule,
  Pair,
  Row,
  Colors,
  Tally,
  Table,
};

inline constexpr const char* kColorNames[] = {"RED", "GREEN"};
inline constexpr FamilyInfo kFamilies[] = {{"Color", kColorNames}};
inline constexpr CodeInfo kCodes[] = {{"r_echo", CodeKind::Rule}};

inline constexpr std::uint32_t kFirstFamily[] = {0};
inline constexpr std::uint32_t kOfInteger[] = {Integer};
inline constexpr std::uint32_t kOfColor[] = {Color};
inline constexpr std::uint32_t kOfPair[] = {Pair};
inline constexpr std::uint32_t kOfIntegerAndString[] = {Integer, String};
inline constexpr TypeInfo kTypes[] = {
    {"Any", TypeKind::Any},
    {"Boolean", TypeKind::Boolean},
    {"Integer", TypeKind::Integer},
    {"Natural", TypeKind::Natural},
    {"Real", TypeKind::Real},
    {"NUMBER", TypeKind::Number},
    {"Complex", TypeKind::Complex},
    {"Char", TypeKind::Char},
    {"String", TypeKind::String},
    {"Color", TypeKind::Element, {}, kFirstFamily},
    {"Rule", TypeKind::Rule},
    {"Prod(Integer, String)", TypeKind::Product, kOfIntegerAndString},
    {"Seq(Prod(Integer, String))", TypeKind::Sequence, kOfPair},
    {"Powerset(Color)", TypeKind::Set, kOfColor},
    {"Bag(Integer)", TypeKind::Bag, kOfInteger},
    {"Map(Integer, String)", TypeKind::Map, kOfIntegerAndString},
};

constexpr FunctionInfo function(const char* name, Role role, std::uint32_t result) {
  return {name, "", role, Source::User, true, false, kOfInteger, result};
}

inline constexpr std::uint32_t kFirstInput = 3;
inline constexpr FunctionInfo kFunctions[] = {
    function("Agents", Role::Universe, Boolean), function("program", Role::Controlled, Rule),
    function("echo", Role::Controlled, Any),     function("any", Role::Monitored, Any),
    function("flag", Role::Monitored, Boolean),  function("count", Role::Monitored, Natural),
    function("level", Role::Shared, Real),       function("wave", Role::Monitored, ComplexNumber),
    function("key", Role::Monitored, Char),      function("row", Role::Monitored, Row),
    function("colors", Role::Monitored, Colors), function("tally", Role::Monitored, Tally),
    function("table", Role::Monitored, Table),
};

inline constexpr SiteInfo kSites[] = {{}};
inline constexpr EngineParts::Part kParts[] = {EngineParts::agents, EngineParts::clashes,
                                               EngineParts::composite_types};

inline constexpr ModelInfo kModel{
    .name = "echo",
    .dialect = Dialect::AsmetaL,
    .fingerprint = 7,
    .sites = kSites,
    .families = kFamilies,
    .codes = kCodes,
    .types = kTypes,
    .functions = kFunctions,
    .scheduling = {.agents = 0, .program = 1, .policy = Policy::OneByOne},
    .start = 0,
    .parts = kParts,
};

inline constexpr Axis kGrowing[] = {{0, 0}};
inline constexpr Layout kMembers{Encoding::Code8, kFalse.bits, kUndef, 1, kGrowing};
inline constexpr Layout kWords{Encoding::Word, 0, kUndef, 1, {}};
inline constexpr Layout kValues{Encoding::Boxed, 0, kUndef, 1, kGrowing};
inline constexpr Layout kInputs{Encoding::Boxed, 0, kUnset, 1, {}};

class Echo final : public Machine {
 public:
  Echo() : Machine(kModel) {}

  void move(Moves moves, std::uint64_t /*last_step*/) override {
    for (Move& move : moves) {
      begin_move(move);
      choose(3, kNoSite);
      for (std::uint32_t input = kFirstInput; input < std::size(kFunctions); ++input) {
        assign(echo_, Word::small(input), read(input, {&move.agent, 1}));
      }
      end_move(move);
    }
  }

  /// The start rule, which makes the agents 0 and 1.
  Value call(Entry /*entry*/, Items /*arguments*/) override {
    for (const Word agent : {Word::small(0), Word::small(1)}) {
      assign(agents_, agent, kTrue);
      assign(program_, agent, Word::code(0));
    }
    return {};
  }

 private:
  struct Input : Storage {
    Input(Machine* machine) : Storage(*machine, kInputs) {}  // NOLINT(google-explicit-constructor)
  };

  void assign(Storage& storage, const Value& argument, const Value& value) {
    updates.assign(storage, storage.locate({&argument, 1}), value, kNoSite);
  }

  Storage agents_{*this, kMembers};
  Storage program_{*this, kWords};
  Storage echo_{*this, kValues};
  Input inputs_[std::size(kFunctions) - kFirstInput]{this, this, this, this, this,
                                                     this, this, this, this, this};
};

inline constexpr ModelFactory kFactory{&kModel, []() -> Machine* { return new Echo; }};

}  // namespace asmc::rt::echo
