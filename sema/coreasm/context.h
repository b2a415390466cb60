// All that the translation of one CoreASM specification shares: the model being built, the global
// names, the variables in scope, and the work that is still to do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "frontend/ast/ast.h"
#include "frontend/diagnostics.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/analyze.h"
#include "sema/coreasm/extension.h"
#include "sema/coreasm/parts.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/symbols.h"
#include "sema/coreasm/typing/findings.h"
#include "sema/ir/build.h"
#include "sema/ir/model.h"

namespace asmc::sema::coreasm {

enum class Strictness : std::uint8_t { Off, Warning, Strict };

/// What the `option` declarations ask for.
struct Settings {
  Strictness type_checking = Strictness::Off;
  Strictness undefined_names = Strictness::Off;
  Policy policy = Policy::Default;
  std::set<std::string, std::less<>> debug_channels;
  bool trees_breadth_first = false;
  bool trees_long_output = false;
  bool trees_long_input = false;
};

/// What every specification has.
struct Kernel {
  /// Dynamic: the running agent.
  VariableId self;
  Symbol* agents = nullptr;
  Symbol* program = nullptr;
  /// The elements that `import` makes.
  FamilyId reserve;
};

/// What a name means in the text being translated.
struct Scope {
  Namespace* names = nullptr;
  /// Innermost last.
  std::vector<VariableId> variables;
};

/// The order in which deferred work is done. A phase starts when those before it have no work left.
enum class Phase : std::uint8_t {
  Bodies,       ///< Of routines that are used.
  Unused,       ///< Bodies that are translated only for their diagnostics.
  Codes,        ///< Needs every number of arguments with which a value is applied.
  WholeStates,  ///< Needs every number of arguments of each function, and every instance of a type.
};

class Context {
 public:
  Context(Sources& all_sources, Diagnostics& all_diagnostics, const Options& given_options);

  /// The symbol that a name stands for in the current namespace or the library, if any.
  Symbol* find(std::string_view name);
  /// As `find`, but an unknown name becomes an undeclared function.
  Symbol& resolve(const ast::Name& name);
  Symbol& library_symbol(const Builtin& builtin);
  Symbol& add_symbol(Symbol symbol) { return symbols.emplace_back(std::move(symbol)); }
  /// The global names of the current namespace, for "did you mean".
  std::vector<std::string> visible_names(llvm::function_ref<bool(const Symbol&)> wanted) const;

  std::optional<VariableId> find_variable(std::string_view name) const;
  bool is_by_name(VariableId variable) const {
    return model.variables[variable].binding == Binding::Name;
  }
  /// A variable that the text cannot mention.
  VariableId temporary(std::string name, Binding binding = Binding::Value);
  /// A variable that the text can mention until the innermost `Nested` or `TopLevel` ends.
  VariableId bind(const ast::Name& name, Binding binding = Binding::Value);

  /// Adds a routine whose body is made later, in the current namespace with no variables in scope.
  /// `define` binds the parameters and sets the body of the routine that it is handed.
  RoutineId defer_routine(Routine heading, std::function<void(Routine&)> define,
                          Phase phase = Phase::Bodies);
  /// Runs `work` later, in the current namespace with no variables in scope.
  void defer(Phase phase, std::function<void()> work);
  void run_deferred();

  /// Hands `use` a term for `value` that may be copied, and binds it around the result.
  Node share(Node value, std::string name, llvm::function_ref<Node(const Node&)> use);

  /// As `share`, for several values in order.
  Node share_all(std::vector<Node> values, llvm::function_ref<Node(const std::vector<Node>&)> use);

  /// Whether any file loaded so far holds a node of this kind.
  bool mentions(ast::NodeKind kind) const { return node_kinds.contains(kind); }

  Sources& sources;
  Diagnostics& diagnostics;
  const Options& options;

  Model model;
  Kernel kernel;
  Settings settings;
  Scope scope;
  std::unique_ptr<Extension> extension;

  /// The first is the main file's.
  std::deque<Namespace> namespaces;
  std::deque<Symbol> symbols;
  std::vector<std::unique_ptr<ast::Unit>> units;
  std::set<ast::NodeKind> node_kinds;

  Files files;
  Survey survey;
  typing::Findings types;
  Instances instances;
  SharedDeclarations shared_declarations;
  FunctionValues function_values;
  AgentStatus agent_status;
  Steps steps;
  Trees trees;
  /// The name that each `whole_function` stands for.
  std::map<FunctionId, const Symbol*> whole_functions;
  /// A value that no rule can write, for trial updates.
  std::optional<Element> probe;

 private:
  struct Work {
    Namespace* names;
    std::function<void()> run;
  };

  std::map<Phase, std::deque<Work>> deferred_;
  std::map<const Builtin*, Symbol*> library_;
};

/// The node for what a warning has said is certain to fail.
inline Node failure(const Diagnostic& warning) { return Build{warning.span}.fail(warning.message); }

/// The variables bound while it lives go out of scope with it.
class Nested {
 public:
  explicit Nested(Context& context)
      : scope_(context.scope), depth_(context.scope.variables.size()) {}
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested() { scope_.variables.resize(depth_); }

 private:
  Scope& scope_;
  std::size_t depth_;
};

/// While it lives, names mean what they do at the top level of a namespace.
class TopLevel {
 public:
  TopLevel(Context& context, Namespace& names)
      : scope_(context.scope), saved_(std::exchange(context.scope, Scope{&names, {}})) {}
  TopLevel(const TopLevel&) = delete;
  TopLevel& operator=(const TopLevel&) = delete;
  ~TopLevel() { scope_ = std::move(saved_); }

 private:
  Scope& scope_;
  Scope saved_;
};

}  // namespace asmc::sema::coreasm
