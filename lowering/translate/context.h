// What the parts of the translation from the typed IR to the loop IR share.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/ir/program.h"
#include "lowering/lower.h"
#include "lowering/translate/usage.h"
#include "sema/ir/model.h"

namespace asmc::loops::translate {

struct Binding;

/// Which state a term reads.
enum class Moment : std::uint8_t {
  Current,
  /// A lazy initial value is being computed.
  Initial,
  /// So it is, but within a term that runs a rule, whose updates it sees.
  Scratch,
  /// The start rule is running, and may write what no other rule can.
  Start,
};

inline bool is_initial(Moment moment) {
  return moment == Moment::Initial || moment == Moment::Scratch;
}

/// Where in the model the translation is. A copy goes with each argument by name.
struct Scope {
  const Binding* bindings = nullptr;
  const sema::Routine* routine = nullptr;
  SiteId caller = kNoSite;
  Moment moment = Moment::Current;
};

/// A node of the model, and the scope in which it is to be read.
struct Scoped {
  const sema::Node* node;
  Scope scope;
};

struct ByValue {
  VariableId variable;
};
/// The variable holds a thunk.
struct ByThunk {
  VariableId variable;
};
struct TemporaryLocation {
  FunctionId function;
  VariableId argument;
};
using Meaning = std::variant<ByValue, Scoped, ByThunk, TemporaryLocation>;

struct Binding {
  const Binding* outer;
  sema::VariableId variable;
  Meaning meaning;
};

/// One translation of a routine. There may be several, for several ways of calling it.
struct Instance {
  sema::RoutineId routine;
  Moment moment = Moment::Current;
  /// The positions of the parameters that are thunks.
  std::set<std::size_t> thunks;
  /// Those that are locations of `Context::passed_temporaries`, given by their argument.
  std::set<std::size_t> temporaries;

  auto operator<=>(const Instance&) const = default;
};

/// What can be asked of an argument by name.
enum class Facet : std::uint8_t { Value, Location, Callee };
inline constexpr std::size_t kFacetCount = 3;

/// An argument by name that is passed at run time, as a closure.
struct Thunk {
  sema::CodeId code;
  std::size_t captures = 0;
  std::array<RoutineId, kFacetCount> facets;
};

/// An update of a location that is known only at run time.
struct ComputedUpdate {
  RoutineId routine;
  UpdateKind kind;
};

struct Location {
  FunctionId function;
  std::vector<Node> arguments;
};

class Context {
 public:
  Context(const sema::Model& checked, const Options& lowering_options);

  Build at(const sema::Node& node, const Scope& scope);
  Scope bind(Scope scope, sema::VariableId variable, Meaning meaning);
  /// Binds a variable of the typed IR to a new one of the loop IR.
  VariableId bind_value(Scope& scope, sema::VariableId variable);
  Meaning meaning_of(sema::VariableId variable, const Scope& scope);
  VariableId dynamic_variable(sema::VariableId variable);

  /// A routine with an empty body and as many new parameters.
  RoutineId add_routine(std::string name, SiteId site, const std::vector<std::string>& parameters);
  /// Its body is translated later, by `translate_pending`.
  RoutineId instance(Instance instance);

  const sema::Model& model;
  const Options& options;
  const Usage usage;
  Program program;

  std::deque<std::pair<Instance, RoutineId>> pending;
  std::vector<Thunk> thunks;
  /// For each facet, the routine that asks it of a thunk, if there is any need.
  std::array<RoutineId, kFacetCount> thunk_dispatchers;
  std::vector<ComputedUpdate> computed_updates;
  /// The functions whose locations are passed at run time.
  std::set<FunctionId> escaped;
  /// The one function of all the temporaries that recursive rules get, and how many those are.
  FunctionId passed_temporaries;
  std::int64_t passed_temporary_count = 0;
  /// The term routines whose bodies are being read as places, which must not recur.
  std::set<sema::RoutineId> expanding_places;
  /// How many calls have been expanded in place.
  std::size_t expansions = 0;
  std::map<sema::RoutineId, std::uint32_t> profile_points;
  /// The number of each, by its name.
  std::map<std::string, std::int64_t> conduits;
  /// For initial_state.cpp: the functions that it has added, by those that they stand for.
  std::map<FunctionId, FunctionId> first_values;
  std::map<FunctionId, FunctionId> scratch_copies;
  /// The other way round.
  std::map<FunctionId, FunctionId> originals;
  VariableId scratch_key;
  std::int64_t scratch_count = 0;

 private:
  std::deque<Binding> bindings_;
  std::map<Instance, RoutineId> instances_;
  std::map<sema::VariableId, VariableId> dynamic_variables_;
};

// nodes.cpp
Node translate(Context& context, const sema::Node& node, const Scope& scope);
std::vector<Node> translate_all(Context& context, llvm::ArrayRef<sema::Node> nodes,
                                const Scope& scope);
/// Looks through arguments by name, and through functions that only name a constant, a range or a
/// universe.
Scoped resolve(Context& context, const sema::Node& node, const Scope& scope);
using ScopedBuilder = llvm::function_ref<Node(const sema::Node&, const Scope&)>;
/// Translates a Let or an If, with `inner` for what gives its value.
Node translate_let(Context& context, const sema::Node& node, const Scope& scope,
                   ScopedBuilder inner);
Node translate_if(Context& context, const sema::Node& node, const Scope& scope,
                  ScopedBuilder inner);

// state.cpp
Node read(Context& context, const Build& build, FunctionId function, std::vector<Node> arguments,
          Moment moment);
Node members(Context& context, const Build& build, FunctionId universe, Moment moment);
Node entries(Context& context, const Build& build, FunctionId function, Moment moment);
Node write(Context& context, const Build& build, FunctionId function, UpdateKind kind, Node value,
           std::vector<Node> arguments);

// initial_state.cpp
Node initial_value(Context& context, const Build& build, FunctionId id,
                   std::vector<Node> arguments);
Node read_initial(Context& context, const Build& build, FunctionId id, std::vector<Node> arguments);
/// The function or location itself; or its scratch copy, where the moment calls for one.
FunctionId function_at(Context& context, FunctionId id, Moment moment);
Location location_at(Context& context, const Build& build, Location location, Moment moment);
/// Gives the term scratch copies that no other has written.
Node with_new_scratch(Context& context, const Build& build, Node term);
Node scratch_entries(Context& context, const Build& build, FunctionId id);
Node scratch_members(Context& context, const Build& build, FunctionId universe);

// places.cpp
/// What is done with a location: one that is known here, and one that is a value at run time.
struct PlaceUse {
  llvm::function_ref<Node(FunctionId, std::vector<Node>)> known;
  llvm::function_ref<Node(Node)> computed;
};
Node translate_place(Context& context, const sema::Node& place, const Scope& scope,
                     const PlaceUse& use);
Node translate_update(Context& context, const sema::Node& node, const Scope& scope);
void complete_computed_updates(Context& context);

// calls.cpp
Node translate_call(Context& context, const sema::Node& node, const Scope& scope);
Node translate_invoke(Context& context, const sema::Node& node, const Scope& scope);
/// Translates an Apply. `enter` calls or expands a term routine, given its arguments.
using Enter = llvm::function_ref<Node(sema::RoutineId, std::vector<Node>)>;
Node translate_apply(Context& context, const sema::Node& node, const Scope& scope, Enter enter,
                     llvm::function_ref<Node(Node)> otherwise);
Node call_term(Context& context, const Build& build, sema::RoutineId routine,
               std::vector<Node> arguments, Moment moment);
/// Puts a routine's body, as `inner` translates it, in the place of a call with these arguments.
Node expand_by_value(Context& context, const Build& build, sema::RoutineId routine,
                     std::vector<Node> arguments, Moment moment, ScopedBuilder inner);
/// Translates the bodies of the instances that have been asked for.
void translate_pending(Context& context);

// thunks.cpp
Node make_thunk(Context& context, Scoped argument, sema::VariableId parameter);
Node ask_thunk(Context& context, const Build& build, VariableId thunk, Facet facet);
/// What a by-name variable or its argument gives when it is applied.
Node callee_of(Context& context, const sema::Node& node, const Scope& scope);
void complete_thunk_dispatchers(Context& context);

// binders.cpp
Node translate_query(Context& context, const sema::Node& node, const Scope& scope);

// choices.cpp
Node translate_choose(Context& context, const sema::Node& node, const Scope& scope);

// sequences.cpp
Node translate_seq(Context& context, const sema::Node& node, const Scope& scope);
Node translate_while(Context& context, const sema::Node& node, const Scope& scope);
Node translate_return(Context& context, const sema::Node& node, const Scope& scope);
Node translate_temporary(Context& context, const sema::Node& node, const Scope& scope);
Node translate_try(Context& context, const sema::Node& node, const Scope& scope);

}  // namespace asmc::loops::translate
