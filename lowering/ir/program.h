// A whole model in the loop IR.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "frontend/id.h"
#include "frontend/source.h"
#include "lowering/ir/node.h"
#include "lowering/ir/thresholds.h"
#include "lowering/ir/view.h"
#include "sema/ir/model.h"

namespace asmc::loops {

/// A source position, with the inlined calls that led there.
struct Site {
  Span span;
  /// The rule or function whose text holds the position.
  std::string routine;
  SiteId caller = kNoSite;

  bool operator<(const Site& other) const {
    return std::tie(span, caller, routine) < std::tie(other.span, other.caller, other.routine);
  }
};

/// Numbers sites, each once.
class Sites {
 public:
  Sites() { intern({}); }

  SiteId intern(const Site& site);
  const Site& operator[](SiteId site) const { return sites_[site]; }

 private:
  IdVector<SiteId, Site> sites_;
  std::map<Site, SiteId> numbers_;
};

enum class Mutability : std::uint8_t {
  Fixed,
  Mutable,
  /// Mutable, and seen by callees: a Let gives it a value for as long as its body runs.
  Dynamic,
};

struct Variable {
  std::string name;
  Mutability mutability = Mutability::Fixed;
  Shape shape = Shape::any();
};

struct Routine {
  std::string name;
  SiteId site = kNoSite;
  std::vector<VariableId> parameters;
  Node body;
  bool gives_value = false;
  /// It gives a lazy initial value, which must be the same each time.
  bool is_initial_value = false;
  /// It is seldom called, so it is not inlined, and nothing is inlined into it.
  bool is_cold = false;
  /// It is not inlined, since it is large beside what it mostly does.
  bool stays_apart = false;
  /// It consults views, and gives undef where it would fail. It stays apart.
  bool is_lookup = false;
  bool always_fails = false;
  bool is_recursive = false;
  bool may_fail = true;
  bool yields_updates = true;
  /// False once nothing can call it; its body is then empty.
  bool is_used = true;
  Shape result = Shape::any();

  /// Whether a fault, or a clash of one of its updates, may have to say where it was called.
  bool needs_call_site() const { return may_fail || yields_updates; }
};

using shared::Encoding;

/// One dimension of a dense array: an argument and those that follow it.
struct Axis {
  Constant first;
  /// 0 if it grows with use, which only the first can.
  std::int64_t extent = 0;
};

/// What is known of a function's locations, and how they are kept. The defaults are always right.
struct Storage {
  /// A location that was never written is unset, where it would otherwise be undef.
  bool is_lazy = false;
  /// For a cache of the values that an input had in the initial state: that input.
  std::optional<FunctionId> first_values_of;
  /// It is a cache of results that depend on such values, and on no choice.
  bool follows_first_values = false;
  /// What the only location holds from the start, if it is never blank.
  std::optional<Constant> preset;
  /// If all its locations are written at the start: their arguments. No read is of any other.
  std::vector<Shape> filled;
  /// Blocks of arguments whose locations the first step is sure to write.
  std::vector<std::vector<Shape>> established;
  /// The values that are written, and the arguments at which they are.
  Shape values = Shape::any();
  std::vector<Shape> keys;

  Encoding encoding = Encoding::Boxed;
  /// The first value of a Code encoding.
  Constant code_base;
  /// None if all locations are hashed.
  std::vector<Axis> axes;
  /// Something may depend on it, so each write must report its change.
  bool is_followed = true;
  /// The loop over steps has a copy of its only cell.
  bool is_copied_by_step = false;
  /// Why some of its updates are logged, with an example of each.
  std::map<std::string, SiteId> logged_because;

  /// What reading a location can give before it is written, and at any time.
  Shape unwritten() const;
  Shape contents() const { return join(values, unwritten()); }
  Shape contents_at(const Node& read) const { return is_established(read) ? values : contents(); }
  /// Whether a read is sure to find its location written.
  bool is_established(const Node& read) const;
  /// Whether a read may miss the filled locations, and find a blank that `contents` leaves out.
  bool may_miss_filled(const Node& read) const;
  /// Whether the shapes show that these arguments lie on its axes.
  bool has_inside(llvm::ArrayRef<Node> arguments) const;
  bool is_unboxed_table() const { return !keys.empty() && encoding != Encoding::Boxed; }
  bool is_unboxed_array() const { return !axes.empty() && encoding != Encoding::Boxed; }
  /// The number of dense cells, if it is fixed.
  std::int64_t fixed_size() const;
};

/// The view that an operand names.
inline ViewId view_of(const Node& number) {
  return {static_cast<std::uint32_t>(std::get<std::int64_t>(number.constant))};
}

/// A routine that the runtime calls, with boxed arguments.
struct Entry {
  /// Invalid once it is no longer needed.
  RoutineId routine;
  bool reads_inputs = false;
  /// It reads something other than an input that may differ from state to state, or it chooses.
  bool reads_changing_state = false;
  /// It is an initial value that may read an input.
  bool reads_first_inputs = false;
};

/// A static or derived function that the host program may read.
struct Export {
  std::string name;
  std::vector<sema::TypeId> parameters;
  sema::TypeId result;
  std::uint32_t entry = 0;
};

struct Program {
  /// The routines named in here are the model's; `entry_of` gives the entry that each has become.
  sema::Declarations declarations;
  std::map<sema::RoutineId, std::uint32_t> entry_of;
  std::vector<Entry> entries;
  std::vector<Export> exports;
  /// Completes the initial state.
  std::uint32_t start_entry = 0;
  /// The main rule; or, with scheduling, an agent's move, which takes the agent and its program.
  RoutineId step;
  /// All the invariants, if the loop over steps may evaluate them itself, and again if one fails.
  std::vector<RoutineId> invariants_in_step;

  Thresholds thresholds;
  Sites sites;
  IdVector<VariableId, Variable> variables;
  IdVector<RoutineId, Routine> routines;
  IdVector<FunctionId, Storage> storage;
  /// Closed terms that give objects, evaluated once for each machine.
  std::vector<Node> pool;
  /// How many there are; see `op::kIntoConduit`.
  std::uint32_t conduits = 0;
  Views views;

  const sema::Function& function(FunctionId id) const { return declarations.functions[id]; }
  FunctionId add_function(sema::Function function, bool is_lazy);
  VariableId add_variable(std::string name, Mutability mutability = Mutability::Fixed);
  bool is_fixed(VariableId variable) const {
    return variables[variable].mutability == Mutability::Fixed;
  }
  /// The routines that are called from outside.
  std::vector<RoutineId> roots() const;
  /// Whether it bears on which agents can move, so that the scheduler follows it.
  bool is_scheduling(FunctionId function) const;
  /// Whether the inferred shapes show that each step is the move of one agent.
  bool has_one_mover() const;
  bool needs_regex() const;
  /// Those that some routine still brings up to date.
  std::set<ViewId> used_views() const;
  /// Whether every way through the node ends in a Fail, in a way that a C++ compiler sees too.
  bool always_fails(const Node& node) const;
};

}  // namespace asmc::loops
