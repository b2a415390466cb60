// What a model declares about its modules, and about the state that instances, ambients and
// do-blocks each have for themselves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sema/ir/node.h"

namespace asmc::sema {

using NameId = Id<struct NameTag>;

/// A parameter or an output of an entry.
struct EntryValue {
  std::string name;
  /// As declared. An accept takes for granted that each request fits, and sees to its outputs.
  TypeId sort = kAnyType;
};

struct ModuleEntry {
  std::vector<EntryValue> parameters;
  std::vector<EntryValue> outputs;
};

struct Module {
  std::string name;
  Span span;
  /// What its instances are marked with.
  Element tag;
  std::map<std::string, ModuleEntry> entries;
  /// The program of its instances. A module term has one for each time that it is translated.
  std::vector<CodeId> programs;
  /// Its body is an Initialize.
  RoutineId initialize;
};

/// A name whose locations each module instance and each ambient has for itself.
struct DividedName {
  std::string name;
  /// By the number of arguments that are written.
  std::map<std::size_t, FunctionId> functions;
  /// A rule that gives it the values of its `initially` term, and that term.
  std::optional<RoutineId> initialize;
  std::optional<RoutineId> initially;
};

enum class ShiftKind : std::uint8_t {
  Set,        ///< The ambient becomes the operands.
  Push,       //
  Insert,     //
  Canonical,  ///< `set eval`
  Global,     ///< The main file's state, in the empty ambient.
  Instance,   ///< The private state of `self`, in the empty ambient.
  Loop,       ///< The operands are the variables of a `forall` or a `foreach`.
};

/// A change of the surroundings in which locations are looked up.
struct Shift {
  ShiftKind kind = ShiftKind::Set;
  /// Those after `for`; none for all.
  std::vector<NameId> names;
  /// For Instance.
  ModuleId module;
};

struct Accept {
  std::string entry;
  Span entry_span;
  /// Those whose entry it may be.
  std::vector<ModuleId> modules;
  std::vector<VariableId> parameters;
  std::map<std::string, VariableId> outputs;
  bool has_guard = false;
};

/// The indexes of the natives by which the host serves a request, and hands back its outputs.
struct HostNatives {
  std::size_t serve = 0;
  std::size_t answer = 0;
};

/// How a host program calls the instances of a module. The routines are rules.
struct HostInterface {
  ModuleId module;
  /// Makes an instance. A module term has none, since it captures variables.
  std::optional<RoutineId> fetch;
  /// For each entry: takes the instance and the arguments, and sends the request.
  std::map<std::string, RoutineId> sends;
};

struct Modular {
  /// Dynamic: the running agent.
  VariableId self;
  /// Instances share it with the other agents, so that what is kept for each can be an array.
  FamilyId agents;
  /// The names of entries, as elements.
  FamilyId entries;
  IdVector<ModuleId, Module> modules;
  IdVector<AcceptId, Accept> accepts;
  IdVector<ShiftId, Shift> shifts;
  IdVector<NameId, DividedName> names;
  std::map<FunctionId, NameId> name_of;
  /// Functions, read without arguments, that each instance of a do-block has for itself.
  std::set<FunctionId> block_state;
  std::optional<HostNatives> host_natives;
  /// Only a model that is built as a library has them.
  std::vector<HostInterface> host_interfaces;

  bool has_host_modules = false;
  bool has_ambients = false;
  bool has_callbacks = false;
  bool has_waits = false;
  /// Some block asks whether its updates change a value.
  bool tests_fixpoint = false;

  /// The name that a Read, an Entries or a Local is about, if it is divided.
  std::optional<NameId> divided_name(const Node& node) const;
  bool is_block_state(const Node& node) const;
  std::optional<ModuleId> module_of(CodeId program) const;
};

struct Model;

/// The hidden functions that `Declarations::services` begins, in order.
enum class MailFunction : std::uint8_t {
  Module,  ///< Of an instance: its module's tag, or the source if the host implements it.
  Taken,   ///< Of a request: true once an `accept` of this move has shared it.
  Replies,
  Mailboxes,
};

FunctionId mail_function(const Model& model, MailFunction function);

/// The element that stands for an entry's name in requests. They are numbered as they are asked
/// for.
Element entry_named(Model& model, const std::string& name);

/// The tag of an instance's module; undef for any other value.
Node tag_of(const Model& model, Node instance);
Node is_tag_of(const Model& model, const Node& tag, llvm::ArrayRef<ModuleId> modules);

}  // namespace asmc::sema
