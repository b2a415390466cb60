// The state of writing one routine's body, and the functions that write its parts.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "codegen/code.h"
#include "codegen/expression.h"
#include "codegen/names.h"
#include "codegen/unit.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace asmc::codegen {

using loops::Kind;
using loops::Node;
using loops::plan_of;

/// Where the value of a statement goes.
struct Target {
  enum class Use : std::uint8_t { Discard, Return, Assign };

  Use use = Use::Discard;
  Form form = Form::Value;
  std::string variable;
};

/// A label, which is written only if something jumps to it.
struct Label {
  std::string name;
  bool is_used = false;
};

/// The unlogged updates of one Commit.
struct Waiting {
  /// A function, and a position among its updates.
  using Key = std::pair<loops::FunctionId, std::uint32_t>;

  /// The variables in which they wait.
  std::map<Key, std::string> places;
  /// For a function with a second buffer: the sites of its updates.
  std::map<loops::FunctionId, std::vector<loops::SiteId>> writers;
  /// The statements that log their clashes, and those that apply them.
  Code checks;
  Code writes;
  /// How many Commits stand around this one.
  std::size_t depth = 0;
};

enum class Writing : std::uint8_t { CopyAlone, CopyAndField };

/// A local variable that is read in a field's place, and takes its updates.
struct FieldCopy {
  std::string name;
  Writing writing;
};

class Body {
 public:
  Body(Unit& owner, const Node& root);

  /// Names a variable, and gives the declaration of a parameter or local of that name.
  std::string declare(loops::VariableId variable);
  std::string declare(loops::VariableId variable, Form form);
  Expression variable(loops::VariableId variable) const;
  bool is_read(loops::VariableId variable) const { return reads_.contains(variable); }
  /// Whether one node reads it, and not more often than it is bound.
  bool is_read_once(loops::VariableId variable) const;
  /// Makes the expression stand for the variable, which then needs no declaration.
  void substitute(loops::VariableId variable, Expression expression);
  /// An identifier for the Commit that is about to be written, which those beside it have too.
  /// `ordinal` tells apart several of one name.
  const std::string& name_in_commit(const std::string& name, std::uint32_t ordinal = 0);
  /// Evaluates an expression here, into a new constant.
  Expression spill(const Expression& expression, std::string_view name = "value");
  /// The statements that `write` makes, instead of their being added to `code`.
  Code capture(llvm::function_ref<void()> write);
  /// Shows the model's line as a comment, once for a site, unless it is the one shown last.
  void show_source(const Node& node);

  Unit& unit;
  const loops::Program& program;
  NameScope names;
  Code code;

  std::map<loops::VariableId, Label> labels;
  /// The label that a `break` reaches from here, if any.
  loops::VariableId break_target;
  /// The end of the innermost Seq or Trial.
  Label* sequence_end = nullptr;
  const Waiting* waiting = nullptr;
  std::map<loops::FunctionId, FieldCopy> copies;

 private:
  void count_reads(const Node& node, const Node* loop);

  std::map<loops::VariableId, Expression> variables_;
  /// A read in a loop that the variable is bound outside counts as two.
  std::map<loops::VariableId, std::size_t> reads_;
  std::map<loops::VariableId, const Node*> binding_loops_;
  std::map<std::tuple<std::string, std::uint32_t, std::size_t>, std::string> names_in_commits_;
  std::set<loops::SiteId> shown_sites_;
  std::pair<FileId, std::uint32_t> shown_line_;
};

// terms.cpp
/// An expression for a node's value, in whichever form is natural. It may first add statements.
Expression value_of(Body& body, const Node& node);
/// A value that may be of the wrong kind is checked, and the fault names the site of its `user`.
Expression value_of(Body& body, const Node& node, Form form, const Node* user = nullptr);
/// A Call or an Operate as a C++ call, whether or not it gives a value.
Expression invocation_of(Body& body, const Node& node);
/// Several values, evaluated in order. `value` makes the one at an index.
std::vector<Expression> in_order(Body& body, std::size_t count,
                                 llvm::function_ref<Expression(std::size_t)> value);
/// The value of a node that is written as statements.
Expression through_variable(Body& body, const Node& node);
std::vector<Expression> boxed_values(Body& body, llvm::ArrayRef<Node> nodes);

// statements.cpp
void write(Body& body, const Node& node, const Target& target = {});
/// Writes a node as one statement, which gives its value to the target.
void deliver(Body& body, const Node& node, const Target& target);
void write_binding(Body& body, const Node& let);
/// Writes a block, and after it the label if it was used.
void write_labelled(Body& body, Label& label, llvm::function_ref<void()> write_block);

// branches.cpp
/// Whether it reads well within an expression, with at most `depth` conditionals in one another.
bool suits_an_expression(const Body& body, const Node& node, int depth = 2);
void write_if(Body& body, const Node& node, const Target& target);
Expression if_value(Body& body, const Node& node);
Expression short_circuit_value(Body& body, const Node& node);

// loops.cpp
void write_loop(Body& body, const Node& node);
void write_escape(Body& body, const Node& node);
void write_leave(Body& body, const Node& node);
Expression collect_value(Body& body, const Node& node);
/// The operand of an operation that is a Collect which builds nothing, if there is one.
const Node* reduced_operand(const Node& operation);
Expression reduced_value(Body& body, const Node& operation, const Node& collect);

// views.cpp
/// Adds its layout to the constants, and gives the declaration of its member.
std::string declare_view(const Unit& unit, loops::ViewId id, NameScope& names, Code& constants);
/// For a ForEach over a `kOrRange`.
void open_narrowed_loop(Body& body, const Node& loop);

// locations.cpp
void declare_copy(Body& body, loops::FunctionId field, Writing writing);
Expression read_value(Body& body, const Node& read);
Expression or_else_value(Body& body, const Node& node);
/// The slot to write, for arguments that `key_of` has made.
std::string slot_of(Body& body, const Node& node, const std::vector<Expression>& keys);
Expression key_of(Body& body, const Node& node, std::size_t index);
/// A value as a cell of the function.
Expression cell_of(Body& body, loops::FunctionId function, const Node& value);

// routes.cpp
Waiting declare_waiting_places(Body& body, const Node& commit);
void write_update(Body& body, const Node& node);

// update_sets.cpp
void write_commit(Body& body, const Node& node);
void write_seq(Body& body, const Node& node);
void write_local(Body& body, const Node& node);
void write_try(Body& body, const Node& node);
Expression trial_value(Body& body, const Node& node);

}  // namespace asmc::codegen
