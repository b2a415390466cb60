// What can be told about names from the text alone, before anything is translated. Each answer errs
// towards "yes", and only serves to keep the model free of generality that the text never uses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <vector>

#include "frontend/ast/ast.h"

namespace asmc::sema::coreasm {

class Context;
struct Symbol;

enum class ParameterUse : std::uint8_t { Applied, Assigned, Called };

using NameSet = std::set<std::string_view>;

/// A bare name that is passed to a rule.
struct Handover {
  std::string_view name;
  /// Empty if it is computed.
  std::string_view callee;
  std::size_t index;
};

/// What some text does with names, whatever they stand for.
struct Facts {
  NameSet mentioned;
  NameSet applied;
  NameSet assigned;
  NameSet called;
  NameSet result_callees;
  std::vector<Handover> handovers;
  std::size_t widest_call = 0;

  const NameSet& names_with(ParameterUse use) const {
    if (use == ParameterUse::Called) return called;
    return use == ParameterUse::Applied ? applied : assigned;
  }
};

struct Survey {
  Facts everything;
  NameSet rule_names;
  bool some_parameter_is_applied = false;
  std::map<const ast::Decl*, Facts> rules;
  /// What `uses_parameter` has found so far, so that a chain of calls is followed once.
  std::map<std::tuple<const Symbol*, std::size_t, ParameterUse>, bool> parameter_uses;
};

/// Takes note of all that a file holds.
void survey(Context& context, const ast::Unit& unit);

/// Whether some term reads, writes or passes on a function of this name.
bool is_mentioned(Context& context, std::string_view name);
/// Whether some rule names it as the location to update.
bool is_target(Context& context, std::string_view name);

/// Whether a rule's text names `result`, or holds a `return` that stands for assigning it.
bool mentions_result(const ast::Rule& rule);

/// Whether a rule, or one to which it hands the parameter, uses it in this way. `index` is the
/// number of parameters for `result`. A null rule stands for any that a value might hold.
bool uses_parameter(Context& context, const Symbol* rule, std::size_t index, ParameterUse use);

/// Whether `<-` is used with a rule that is only known at run time.
bool has_computed_result_calls(Context& context);
/// The most parameters that a rule has, or arguments that a call has.
std::size_t widest_call(Context& context);

/// The term as a name without arguments, or null.
const ast::ApplyTerm* as_bare_name(const ast::Term* term);

}  // namespace asmc::sema::coreasm
