// Interprets a model's outline in all situations at once.
#pragma once

#include <asmc/outline_info.h>

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "tools/verify/symbolic/world.h"

namespace asmc::rt::verify::symbolic {

struct ByLocation {
  bool operator()(const Unknown* left, const Unknown* right) const {
    return left->rank < right->rank;
  }
};
/// For each location, where it gets which value.
using UpdateSet = std::map<Unknown*, Cases, ByLocation>;

/// What an evaluation does beside giving a value. Each set says where.
struct Effects {
  struct Lapse {
    Set set;
    Surrender surrender;
  };

  std::vector<Set> failures;
  /// The evaluation has met what it cannot follow, so nothing else holds there.
  std::vector<Lapse> lapses;
  /// By coverage point.
  std::multimap<std::uint32_t, Set> covered;
};

/// A *path* is the set in which a node is reached. A value is right only there.
class Evaluator {
 public:
  struct Step {
    UpdateSet updates;
    /// Elsewhere the agent has no program.
    Set is_made;
  };

  Evaluator(World& world, Effects& effects);

  /// Of an invariant or a property.
  Cases term(Entry entry, Items arguments, const Set& path);
  /// Of the main rule or the agent. Clashes count as failures.
  Step step(const Set& path);

 private:
  using Node = OutlineNode;
  using Nodes = std::span<const Node>;

  /// One variable, and through `outer` the others.
  struct Scope {
    const Scope* outer;
    std::uint32_t variable;
    Cases value;
    /// If it is bound by name: the term, and the scope that this belongs to.
    const Node* argument = nullptr;
    const Scope* caller = nullptr;
  };
  /// Takes a combination of values, and where they occur together.
  using Visit = std::function<void(Items, const Set&)>;
  /// Takes a binding, and where its values are in the ranges.
  using VisitBinding = std::function<void(const Scope*, const Set&)>;
  struct Verdict {
    Set holds;
    Set is_false;
  };

  Nodes children(const Node& node) const;
  Cases evaluate(const Node& node, const Scope* scope, const Set& path);
  Cases dispatch(const Node& node, const Scope* scope, const Set& path);
  std::vector<Cases> evaluate_all(Nodes nodes, const Scope* scope, const Set& path);
  void fail(const Set& set);
  void lapse(const Set& set, Surrender surrender);
  void combine(std::span<const Cases> operands, const Set& path, const Visit& visit);
  Cases compute(Entry entry, std::span<const Cases> operands, const Set& path);
  Cases connect(const Node& node, const Scope* scope, const Set& path);
  Verdict decide(const Node& guard, const Scope* scope, const Set& path);
  Cases branch(const Node& node, const Scope* scope, const Set& path);
  static const Scope& find(const Scope* scope, std::uint32_t variable);

  /// The first parameters take the values, and the others the arguments.
  void enter(const Node& routine, Items values, Nodes arguments, const Scope* caller,
             const Set& path, const std::function<void(const Node&, const Scope*)>& use_body);
  Cases call(const Node& routine, Items values, Nodes arguments, const Scope* caller,
             const Set& path);
  void invoke(const Node& node, const Scope* scope, const Set& path);

  // In locations.cpp.
  Cases read(const Node& node, const Scope* scope, const Set& path);
  void update(const Node& place, const Scope* scope, const Cases& value, const Set& path);
  void write(std::uint32_t function, Items arguments, const Cases& value, const Set& path);
  UpdateSet updates_of(const std::function<void()>& rule);
  void sequence(Nodes rules, const Scope* scope, const Set& path);

  // In queries.cpp.
  Cases query(const Node& node, const Scope* scope, const Set& path);
  void bind(Nodes ranges, const Scope* scope, const Set& path, const Set& present,
            const VisitBinding& visit);
  Cases quantify(Nodes ranges, const Node& guard, bool is_sought, const Scope* scope,
                 const Set& path);
  Cases choose(Nodes ranges, Nodes parts, const Scope* scope, const Set& path);
  Cases collect(const Node& node, Nodes ranges, Nodes parts, const Scope* scope, const Set& path);

  World& world_;
  Effects& effects_;
  const OutlineInfo& outline_;
  Value constants_;
  std::map<std::uint32_t, Cases> dynamic_;
  /// Where updates go. Null in a term of a property.
  UpdateSet* updates_ = nullptr;
  /// What the Seqs under way have applied, outermost first.
  std::vector<const UpdateSet*> applied_;
  /// How many have been met.
  std::size_t choices_ = 0;
  std::size_t depth_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace asmc::rt::verify::symbolic
