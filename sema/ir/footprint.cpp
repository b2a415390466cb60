#include "sema/ir/footprint.h"

#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {
namespace {

// Beyond so many, a function's locations or a routine's calls are no longer told apart.
constexpr std::size_t kMostVariations = 8;

class LocationSet {
 public:
  void insert(Locations locations) {
    std::vector<std::vector<Argument>>& known = of_[locations.function];
    const std::vector<Argument> any(locations.arguments.size());
    if (llvm::is_contained(known, any) || llvm::is_contained(known, locations.arguments)) return;
    if (locations.arguments == any || known.size() == kMostVariations) {
      known = {any};
    } else {
      known.push_back(std::move(locations.arguments));
    }
  }

  std::vector<Locations> list() const {
    std::vector<Locations> all;
    for (const auto& [function, variations] : of_) {
      for (const std::vector<Argument>& arguments : variations)
        all.push_back({function, arguments});
    }
    return all;
  }

 private:
  std::map<FunctionId, std::vector<std::vector<Argument>>> of_;
};

/// What the variables hold that have been bound on the way to a node.
using Values = std::map<VariableId, Argument>;

/// What a place may come to.
struct Places {
  LocationSet locations;
  Variables by_name;
  /// Those whose bodies are among the places.
  std::set<RoutineId> routines;
};

class Finder {
 public:
  Finder(const Model& model, const Calls& calls) : model_(model), calls_(calls) {}

  Footprint find(const Node& root) && {
    Values values;
    visit(root, values);
    visit_pending();
    follow_updated_variables();
    for (const Locations& written : updated_.locations.list()) {
      if (const auto check = model_.functions[written.function].check) enter(*check, {}, {});
    }
    visit_pending();
    Variables free;
    add_free_variables(root, free);
    std::erase_if(free, [&](VariableId variable) { return !updated_.by_name.contains(variable); });
    return {reads_.list(), updated_.locations.list(), std::move(free)};
  }

 private:
  void visit_pending() {
    while (!pending_.empty()) {
      auto [routine, bound] = std::move(pending_.back());
      pending_.pop_back();
      visit(model_.routines[routine].body, bound);
    }
  }

  void visit(const Node& node, Values& values) {
    if (node.kind == NodeKind::Let) return visit_let(node, values);
    for (const VariableId variable : node.variables) values[variable] = AnyArgument{};
    if (node.is(QueryKind::Fold)) values[node.get<Query>().accumulator] = AnyArgument{};
    if (node.is_update()) return visit_update(node, values);
    for (const Node& child : node.children) visit(child, values);
    if (node.kind == NodeKind::Read || node.kind == NodeKind::Members ||
        node.kind == NodeKind::Entries) {
      reads_.insert(locations_of(node, values));
    } else if (node.kind == NodeKind::Delegate) {
      reads_.insert(locations_of(node, values));
      updated_.locations.insert(locations_of(node, values));
    } else if (node.kind == NodeKind::Initialize) {
      for (const DividedName& name : model_.modular->names) {
        if (name.initialize) enter(*name.initialize, {}, values);
      }
    }
    for (const RoutineId target : targets(node)) {
      const llvm::ArrayRef<Node> children = node.children;
      enter(target, children.drop_front(node.kind == NodeKind::Call ? 0 : 1), values);
    }
  }

  /// `Calls` counts a function that is passed by its bare name where it is passed. Here it counts
  /// where it may be applied, since only there can it be told whether it is written.
  llvm::ArrayRef<RoutineId> targets(const Node& node) {
    if (node.kind == NodeKind::NameArgument) return {};
    if (node.kind != NodeKind::Apply) return calls_.targets(node);
    const auto [entry, is_new] = functions_by_arity_.try_emplace(node.children.size() - 1);
    auto& [arity, routines] = *entry;
    if (!is_new) return routines;
    for (const Code& code : model_.codes) {
      if (code.kind == CodeKind::Rule) continue;
      llvm::copy_if(code.routines, std::back_inserter(routines), [&, count = arity](RoutineId id) {
        return model_.routines[id].parameters.size() == code.captures + count;
      });
    }
    return routines;
  }

  void visit_let(const Node& let, Values& values) {
    visit(let.children[0], values);
    const VariableId variable = let.variables[0];
    const Argument outer = value_of(variable, values);
    values[variable] = argument_of(let.children[0], values);
    visit(let.children[1], values);
    if (model_.variables[variable].binding == Binding::Dynamic) values[variable] = outer;
  }

  void visit_update(const Node& update, Values& values) {
    visit(update.children[1], values);
    const Node& place = update.children[0];
    const bool only_writes = update.kind == NodeKind::Update && place.kind == NodeKind::Read;
    using Nodes = llvm::ArrayRef<Node>;
    for (const Node& part : only_writes ? Nodes(place.children) : Nodes(place)) {
      visit(part, values);
    }
    add_places(place, &values, updated_);
  }

  /// The arguments go to the last parameters: any before them are captured values.
  void enter(RoutineId routine, llvm::ArrayRef<Node> arguments, const Values& outer) {
    Values values;
    for (const auto& [variable, value] : outer) {
      if (model_.variables[variable].binding == Binding::Dynamic) values[variable] = value;
    }
    const llvm::ArrayRef<VariableId> parameters = model_.routines[routine].parameters;
    for (const VariableId parameter : parameters) values[parameter] = AnyArgument{};
    for (const auto [parameter, argument] :
         llvm::zip(parameters.take_back(arguments.size()), arguments)) {
      values[parameter] = argument_of(argument, outer);
      if (model_.variables[parameter].binding == Binding::Name) {
        add_places(argument, &outer, passed_[parameter]);
      }
    }
    std::vector<Values>& known = entered_[routine];
    if (known.size() >= kMostVariations) {
      for (auto& [variable, value] : values) value = AnyArgument{};
    }
    if (llvm::is_contained(known, values)) return;
    known.push_back(values);
    pending_.emplace_back(routine, std::move(values));
  }

  /// Without `values`, the place stands in a term routine that may have any arguments.
  void add_places(const Node& place, const Values* values, Places& places) {
    const Node& core = core_of(place);
    if (core.kind == NodeKind::Read) {
      places.locations.insert(values != nullptr ? locations_of(core, *values)
                                                : all_of(core.get<FunctionId>()));
    } else if (core.kind == NodeKind::Variable) {
      places.by_name.insert(core.get<VariableId>());
    } else if (core.kind == NodeKind::If) {
      for (const Node& branch : llvm::drop_begin(core.children)) add_places(branch, values, places);
    } else if (core.kind == NodeKind::NameArgument) {
      add_places(core.children[0], values, places);
    } else if (core.kind == NodeKind::Call || core.kind == NodeKind::Apply) {
      for (const RoutineId target : targets(core)) {
        if (!places.routines.insert(target).second) continue;
        add_places(model_.routines[target].body, nullptr, places);
      }
    }
  }

  void follow_updated_variables() {
    for (std::vector<VariableId> open(updated_.by_name.begin(), updated_.by_name.end());
         !open.empty();) {
      const Places& passed = passed_[open.back()];
      open.pop_back();
      for (Locations& locations : passed.locations.list()) {
        updated_.locations.insert(std::move(locations));
      }
      for (const VariableId variable : passed.by_name) {
        if (updated_.by_name.insert(variable).second) open.push_back(variable);
      }
    }
  }

  Locations all_of(FunctionId function) const {
    return {function, std::vector<Argument>(model_.functions[function].parameters.size())};
  }

  Locations locations_of(const Node& use, const Values& values) const {
    const auto function = use.get<FunctionId>();
    if (use.kind != NodeKind::Read) return all_of(function);
    Locations locations{function};
    for (const Node& argument : use.children) {
      locations.arguments.push_back(argument_of(argument, values));
    }
    return locations;
  }

  Argument argument_of(const Node& term, const Values& values) const {
    if (term.kind == NodeKind::Literal) return term.get<Constant>();
    if (term.kind != NodeKind::Variable) return AnyArgument{};
    return value_of(term.get<VariableId>(), values);
  }

  Argument value_of(VariableId variable, const Values& values) const {
    if (model_.variables[variable].binding == Binding::Mutable) return AnyArgument{};
    const auto bound = values.find(variable);
    return bound != values.end() ? bound->second : variable;
  }

  const Model& model_;
  const Calls& calls_;
  std::map<std::size_t, std::vector<RoutineId>> functions_by_arity_;
  LocationSet reads_;
  Places updated_;
  /// What each by-name parameter is given.
  std::map<VariableId, Places> passed_;
  std::map<RoutineId, std::vector<Values>> entered_;
  std::vector<std::pair<RoutineId, Values>> pending_;
};

}  // namespace

Footprint footprint_of(const Node& node, const Model& model, const Calls& calls) {
  return Finder(model, calls).find(node);
}

}  // namespace asmc::sema
