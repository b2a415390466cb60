// Checks the temporal checker against references that only follow the definitions, and the
// table of states.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <random>
#include <vector>

#include "tools/verify/state_table.h"
#include "tools/verify/temporal/checker.h"

namespace asmc::rt::verify {
namespace {

/// A set of situations, or of positions in a run.
using Mask = std::uint64_t;

constexpr std::uint32_t kAtoms = 2;
constexpr Agent kAgents = 3;

bool has(Mask mask, std::size_t member) { return ((mask >> member) & 1U) != 0; }

Mask mask_where(std::size_t size, const std::function<bool(Vertex)>& test) {
  Mask mask = 0;
  for (Vertex member = 0; member < size; ++member) mask |= Mask{test(member)} << member;
  return mask;
}

Mask mask_of(const VertexSet& set) {
  return mask_where(set.size(), [&](Vertex member) { return set[member]; });
}

/// A random state space of at most six situations, some of which may be dead ends.
class World {
 public:
  explicit World(unsigned seed) : random_(seed) {
    const Vertex states = 2 + below(3);
    for (Vertex state = 0; state < states; ++state) {
      for (Vertex count = below(12) == 0 ? 0 : 1 + (state < 2 ? below(2) : 0); count > 0; --count) {
        for (Vertex edges = below(15) == 0 ? 0 : 1 + below(2); edges > 0; --edges) {
          kripke.steps.add_edge(below(states));
        }
        kripke.steps.end_vertex();
      }
      kripke.first_situation.push_back(kripke.steps.size());
      if (state == 0 || below(5) == 0) kripke.initial_states.push_back(state);
    }
    for (Vertex from = 0; from < kripke.situation_count(); ++from) {
      successors_.push_back(where([&](Vertex to) {
        return std::ranges::count(kripke.steps[from], kripke.state_of(to)) > 0;
      }));
    }
    while (kripke.atoms.size() < kAtoms) kripke.atoms.push_back(any_set());
    while (below(4) == 0) fairness.justice.push_back(any_set());
    while (below(4) == 0) fairness.compassion.push_back({any_set(), any_set()});
  }

  Formula any_ctl(int depth) {
    if (depth == 0) return signed_at_random(formulas.atom(below(kAtoms)));
    const Formula left = any_ctl(static_cast<int>(below(depth)));
    const Formula right = any_ctl(depth - 1);
    const Formula paths[] = {formulas.next(right), formulas.finally(right),
                             formulas.until(left, right)};
    return signed_at_random(below(4) == 0 ? formulas.both(left, right)
                                          : formulas.some_path(signed_at_random(paths[below(3)])));
  }

  Formula any_ltl(int depth) {
    if (depth == 0) return any_ctl(below(10) == 0 ? 1 : 0);
    const Formula left = any_ltl(static_cast<int>(below(depth)));
    const Formula right = any_ltl(depth - 1);
    const Formula all[] = {formulas.both(left, right), formulas.next(right),
                           formulas.finally(right),    formulas.until(left, right),
                           formulas.previous(right),   formulas.since(left, right)};
    return signed_at_random(all[below(6)]);
  }

  /// Adds steps, and has each pass over some agents, though never all steps over the same.
  void add_agents() {
    AgentFairness& agents = fairness.agents.emplace();
    Digraph steps;
    for (Vertex from = 0; from < kripke.situation_count(); ++from) {
      std::vector<Vertex> targets(kripke.steps[from].begin(), kripke.steps[from].end());
      if (!targets.empty()) targets.push_back(targets.front());
      const std::size_t first = agents.sets.size();
      for (const Vertex target : targets) {
        steps.add_edge(target);
        agents.passed_over.push_back(agents.sets.size());
        agents.sets.emplace_back();
      }
      steps.end_vertex();
      for (Agent agent = 0; agent < kAgents && !targets.empty(); ++agent) {
        const Vertex own = below(targets.size());
        for (Vertex step = 0; step < targets.size(); ++step) {
          if (step != own && below(8) != 0) agents.sets[first + step].push_back(agent);
        }
      }
    }
    kripke.steps = steps;
  }

  bool passes_over(std::size_t edge, Agent agent) const {
    return std::ranges::count(fairness.agents->sets[edge], agent) > 0;
  }

  /// The same runs, in which each state knows the step that has led to it, so that fairness to an
  /// agent is a matter of justice.
  std::pair<Kripke, Fairness> with_agents_as_justice() const {
    std::vector<Vertex> states;
    for (Vertex from = 0; from < kripke.situation_count(); ++from) {
      states.insert(states.end(), kripke.steps[from].begin(), kripke.steps[from].end());
    }
    const std::size_t edges = states.size();
    states.insert(states.end(), kripke.initial_states.begin(), kripke.initial_states.end());
    Kripke split;
    std::vector<Vertex> originals;
    Fairness plain{.justice = std::vector<VertexSet>(kAgents)};
    for (Vertex state = 0; state < states.size(); ++state) {
      for (Vertex each = kripke.first_situation[states[state]];
           each < kripke.first_situation[states[state] + 1]; ++each) {
        originals.push_back(each);
        for (Vertex step = 0; step < kripke.steps[each].size(); ++step) {
          split.steps.add_edge(kripke.steps.first_edge(each) + step);
        }
        split.steps.end_vertex();
        for (Agent agent = 0; agent < kAgents; ++agent) {
          plain.justice[agent].push_back(state < edges && !passes_over(state, agent));
        }
      }
      split.first_situation.push_back(split.steps.size());
      if (state >= edges) split.initial_states.push_back(state);
    }
    const auto copy_of = [&](const VertexSet& set) {
      VertexSet copy;
      for (const Vertex original : originals) copy.push_back(set[original]);
      return copy;
    };
    for (const VertexSet& atom : kripke.atoms) split.atoms.push_back(copy_of(atom));
    for (const VertexSet& justice : fairness.justice) plain.justice.push_back(copy_of(justice));
    for (const auto& [request, response] : fairness.compassion) {
      plain.compassion.push_back({copy_of(request), copy_of(response)});
    }
    return {split, plain};
  }

  void expect_loop_fair_to_agents(const Run& run) const {
    ASSERT_EQ(run.loop_steps.size(), run.situations.size() - *run.loop);
    Mask served = 0;
    for (std::size_t at = *run.loop; at < run.situations.size(); ++at) {
      const std::uint32_t step = run.loop_steps[at - *run.loop];
      const Vertex next = run.situations[at + 1 < run.situations.size() ? at + 1 : *run.loop];
      EXPECT_EQ(kripke.steps[run.situations[at]][step], kripke.state_of(next));
      const std::size_t edge = kripke.steps.first_edge(run.situations[at]) + step;
      served |= mask_where(kAgents, [&](Agent agent) { return !passes_over(edge, agent); });
    }
    EXPECT_EQ(served, (Mask{1} << kAgents) - 1);
  }

  Mask where(const std::function<bool(Vertex)>& test) const {
    return mask_where(kripke.situation_count(), test);
  }
  Mask successors(Vertex from) const { return successors_[from]; }
  Mask initial() const {
    return where([&](Vertex each) {
      return std::ranges::count(kripke.initial_states, kripke.state_of(each)) > 0;
    });
  }
  bool is_fair(Mask forever) const {
    const auto meets = [&](const VertexSet& set) { return (mask_of(set) & forever) != 0; };
    return std::ranges::all_of(fairness.justice, meets) &&
           std::ranges::all_of(fairness.compassion, [&](const Fairness::Compassion& pair) {
             return !meets(pair.request) || meets(pair.response);
           });
  }

  /// By the definitions, with every set of situations tried as the one that a run stays in.
  Mask ctl(Formula formula) const {
    const Formulas::Node node = formulas[formula];
    const Mask all = where([](Vertex) { return true; });
    if (node.op == Operator::True) return all;
    if (node.op == Operator::Atom) return mask_of(kripke.atoms[node.atom]);
    if (node.op == Operator::And) return ctl(node.left) & ctl(node.right);
    if (node.op != Operator::SomePath) return all & ~ctl(!formula);
    const Formulas::Node path = formulas[node.right];
    const Mask right = ctl(path.right);
    if (path.op == Operator::Until) return reaching(ctl(path.left), right & staying_in(all));
    if (path.op != Operator::Release) return before(right & staying_in(all));
    return staying_in(right) | reaching(right, right & ctl(path.left) & staying_in(all));
  }

  Mask staying_in(Mask allowed) const {
    Mask cycles = 0;
    for (Mask part = allowed; part != 0; part = (part - 1) & allowed) {
      const Mask loose = where([&](Vertex each) {
        return has(part, each) && (part & ~before(reaching(part, Mask{1} << each))) != 0;
      });
      if (loose == 0 && is_fair(part)) cycles |= part;
    }
    return reaching(allowed, cycles);
  }

  /// Whether a path formula holds of a lasso.
  bool holds_of(Formula formula, Run run) const {
    // Each past operator needs at most one more round before its values repeat.
    const std::vector<Vertex> loop(run.situations.begin() + *run.loop, run.situations.end());
    for (int round = 0; round < 4; ++round) {
      run.loop = run.situations.size();
      run.situations.insert(run.situations.end(), loop.begin(), loop.end());
    }
    return positions(formula, run)[0];
  }

  /// Visits every fair lasso that begins with the run and is no longer than the limit.
  void for_each_lasso(std::vector<Vertex> run, std::size_t limit,
                      const std::function<void(const Run&)>& visit) const {
    const Mask next = run.empty() ? initial() : successors(run.back());
    Mask forever = 0;
    for (std::size_t loop = run.size(); loop-- > 0;) {
      forever |= Mask{1} << run[loop];
      if (has(next, run[loop]) && is_fair(forever)) visit({run, loop});
    }
    run.push_back(0);
    for (; run.size() <= limit && run.back() < kripke.situation_count(); ++run.back()) {
      if (has(next, run.back())) for_each_lasso(run, limit, visit);
    }
  }

  void expect_fair_run(const Run& run) const {
    Mask allowed = initial();
    Mask forever = 0;
    for (std::size_t index = 0; index < run.situations.size(); ++index) {
      EXPECT_TRUE(has(allowed, run.situations[index]));
      allowed = successors(run.situations[index]);
      if (run.loop && index >= *run.loop) forever |= Mask{1} << run.situations[index];
    }
    EXPECT_TRUE(run.loop ? has(allowed, run.situations[*run.loop]) && is_fair(forever)
                         : has(staying_in(ctl(Formula::True)), run.situations.back()));
  }

  Kripke kripke;
  Fairness fairness;
  Formulas formulas;

 private:
  Vertex below(unsigned limit) { return random_() % limit; }
  Formula signed_at_random(Formula formula) { return below(2) == 0 ? formula : !formula; }
  VertexSet any_set() {
    VertexSet set(kripke.situation_count());
    for (auto&& member : set) member = below(2) == 0;
    return set;
  }

  Mask before(Mask goal) const {
    return where([&](Vertex from) { return (successors(from) & goal) != 0; });
  }
  Mask reaching(Mask allowed, Mask goal) const {
    const Mask more = goal | (allowed & before(goal));
    return more == goal ? goal : reaching(allowed, more);
  }

  VertexSet positions(Formula formula, const Run& run) const {
    const Formulas::Node node = formulas[formula];
    const std::size_t size = run.situations.size();
    VertexSet result(size);
    if (node.is_state_formula) {
      const auto [place, is_new] = labels_.try_emplace(formula);
      if (is_new) place->second = ctl(formula);
      for (std::size_t at = 0; at < size; ++at) result[at] = has(place->second, run.situations[at]);
      return result;
    }
    if (formula > !formula) {
      result = positions(!formula, run);
      result.flip();
      return result;
    }
    const VertexSet left = positions(node.left, run);
    const VertexSet right = positions(node.right, run);
    const auto after = [&](std::size_t at) { return at + 1 < size ? at + 1 : *run.loop; };
    for (std::size_t step = 0; step < 2 * size; ++step) {
      const std::size_t at = node.op == Operator::Until ? size - 1 - step % size : step % size;
      result[at] = node.op == Operator::And     ? left[at] && right[at]
                   : node.op == Operator::Next  ? right[after(at)]
                   : node.op == Operator::Until ? right[at] || (left[at] && result[after(at)])
                   : node.op == Operator::Previous
                       ? at > 0 && right[at - 1]
                       : right[at] || (left[at] && at > 0 && result[at - 1]);
    }
    return result;
  }

  std::mt19937 random_;
  std::vector<Mask> successors_;
  mutable std::map<Formula, Mask> labels_;
};

TEST(Temporal, CtlAgreesWithTheDefinitions) {
  int failures = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    World world(seed);
    const Formula formula = world.any_ctl(3);
    Checker checker(world.kripke, world.formulas, world.fairness, [] {});
    const Mask expected = world.ctl(formula);
    ASSERT_EQ(mask_of(checker.satisfying(formula)), expected);

    const Mask starts = world.initial() & world.staying_in(world.ctl(Formula::True));
    const std::optional<verify::Run> run = checker.counterexample(formula);
    ASSERT_EQ(checker.has_fair_run(), starts != 0);
    ASSERT_EQ(run.has_value(), (starts & ~expected) != 0);
    if (!run) continue;
    ++failures;
    world.expect_fair_run(*run);
    EXPECT_FALSE(has(expected, run->situations.front()));
  }
  EXPECT_GT(failures, 150);
}

TEST(Temporal, LtlAgreesWithAllShortLassos) {
  int failures = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    World world(seed);
    const Formula formula = world.any_ltl(4);
    Checker checker(world.kripke, world.formulas, world.fairness, [] {});
    const std::optional<verify::Run> run = checker.counterexample(formula);
    if (run) {
      ++failures;
      world.expect_fair_run(*run);
    }
    if (run && run->loop) {
      ASSERT_FALSE(world.holds_of(formula, *run));
      continue;
    }
    // With no counterexample every run is good, and after a finite one every run is bad. That one
    // may rest on a state formula alone, which says nothing of how the run goes on.
    const std::vector<Vertex> start = run ? run->situations : std::vector<Vertex>();
    world.for_each_lasso(start, start.size() + (run ? 3 : 5), [&](const verify::Run& lasso) {
      ASSERT_TRUE(world.holds_of(formula, lasso) == !run ||
                  (run && world.formulas[formula].has_quantifier));
    });
  }
  EXPECT_GT(failures, 150);
  EXPECT_LT(failures, 450);
}

TEST(Temporal, FairnessToAgentsAgreesWithJusticeOnSplitStates) {
  int loops = 0;
  int saved_by_fairness = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    World world(seed);
    const Formula formula = seed % 2 == 0 ? world.any_ltl(3) : world.any_ctl(2);
    const bool fails_unfairly = Checker(world.kripke, world.formulas, world.fairness, [] {})
                                    .counterexample(formula)
                                    .has_value();
    world.add_agents();
    const auto run =
        Checker(world.kripke, world.formulas, world.fairness, [] {}).counterexample(formula);
    const auto [split, justice] = world.with_agents_as_justice();
    ASSERT_EQ(run.has_value(),
              Checker(split, world.formulas, justice, [] {}).counterexample(formula).has_value());
    saved_by_fairness += fails_unfairly && !run ? 1 : 0;
    if (!run || !run->loop) continue;
    ++loops;
    world.expect_fair_run(*run);
    world.expect_loop_fair_to_agents(*run);
  }
  EXPECT_GT(loops, 100);
  EXPECT_GT(saved_by_fairness, 15);
}

TEST(Temporal, ACounterexampleToResponseEndsInTheLoopThatStarves) {
  Kripke kripke{.first_situation = {0, 1, 2, 3, 4}, .initial_states = {0}};
  for (const std::vector<Vertex>& targets : {std::vector<Vertex>{0, 1}, {2}, {1, 3}, {0}}) {
    for (const Vertex target : targets) kripke.steps.add_edge(target);
    kripke.steps.end_vertex();
  }
  kripke.atoms = {{false, true, false, false}, {false, false, false, true}};
  Formulas formulas;
  const Formula served = formulas.all_paths(formulas.finally(formulas.atom(1)));
  const Formula response =
      formulas.all_paths(formulas.globally(formulas.either(!formulas.atom(0), served)));

  const auto run = Checker(kripke, formulas, {}, [] {}).counterexample(response);
  ASSERT_TRUE(run);
  EXPECT_EQ(run->situations, (std::vector<Vertex>{0, 1, 2}));
  EXPECT_EQ(run->loop, 1U);
  const Fairness compassion{.compassion = {{kripke.atoms[0], kripke.atoms[1]}}};
  EXPECT_FALSE(Checker(kripke, formulas, compassion, [] {}).counterexample(response));
}

TEST(StateTable, NumbersStringsOfAnyLengthInOrderOfArrival) {
  std::mt19937 random(1);
  StateTable table;
  std::map<BitBuffer, StateTable::Id> expected;
  for (int round = 0; round < 20'000; ++round) {
    BitBuffer bits(1 + round / 4000);
    for (std::uint64_t& word : bits)
      word = random() % 3 == 0 ? 0 : std::uint64_t{random() % 9} << 60U;
    const Bits key = trimmed(bits);
    const auto [place, is_new] = expected.try_emplace({key.begin(), key.end()}, expected.size());
    ASSERT_EQ(table.find(bits), is_new ? StateTable::kAbsent : place->second);
    ASSERT_EQ(table.insert(bits), place->second);
    ASSERT_TRUE(same_bits(table[place->second], key));
  }
}

TEST(StateTable, FindsAndInsertsBatchesAsItDoesSingleStrings) {
  std::mt19937 random(2);
  StateTable batched;
  StateTable single;
  StateTable batch;
  std::vector<StateTable::Id> ids;
  for (std::size_t round = 0; round < 60; ++round) {
    batch.clear();
    for (std::size_t count = 0; count < round * 7; ++count) {
      BitBuffer bits(1 + round / 20);
      for (std::uint64_t& word : bits) word = random() % 3 == 0 ? 0 : random() % 300;
      batch.insert(bits);
    }
    batched.find_all(batch, ids);
    ASSERT_EQ(ids.size(), batch.size());
    for (StateTable::Id id = 0; id < batch.size(); ++id) ASSERT_EQ(ids[id], single.find(batch[id]));
    batched.insert_absent(batch, ids);
    for (StateTable::Id id = 0; id < batch.size(); ++id) {
      ASSERT_EQ(ids[id], single.insert(batch[id]));
    }
  }
}

}  // namespace
}  // namespace asmc::rt::verify
