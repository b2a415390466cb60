// The relation is never built whole. Its clusters are conjoined one by one, and a bit is
// quantified away as soon as no later cluster has it.
#include "tools/verify/symbolic/relation.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::verify::symbolic {
namespace {

constexpr int kLargestCluster = 2000;

}  // namespace

Relation::Relation(const Encoding& encoding, const Behaviour& behaviour) : uses_(bdd_varnum()) {
  const auto add_with_twins = [&](const std::vector<Bit>& bits, std::uint8_t use) {
    for (const Bit bit : bits) {
      uses_[bit] = use;
      uses_[twin_of(bit)] = kTwin;
      bdd_setpair(to_twins_, bit, twin_of(bit));
      bdd_setpair(from_twins_, twin_of(bit), bit);
    }
  };
  add_with_twins(encoding.bits_for(Unknown::Role::State), kState);
  add_with_twins(encoding.formula_bits(), kFormula);
  for (const Bit bit : encoding.bits_for(Unknown::Role::Input)) uses_[bit] = kInput;
  for (const Bit bit : encoding.bits_for(Unknown::Role::Choice)) uses_[bit] = kChoice;
  state_bits_ = std::ranges::count(uses_, kState);
  decisions_ = cube_of(bits_for(kInput | kChoice));
  formulas_ = cube_of(bits_for(kFormula));
  make_clusters(behaviour);
}

void Relation::make_clusters(const Behaviour& behaviour) {
  std::vector<std::pair<Bit, Set>> parts;
  for (const auto& [location, values] : behaviour.next) {
    if (location->bits.empty()) continue;
    Set part;
    for (const auto& [value, set] : values) part |= set & location->will_have(value);
    parts.emplace_back(location->bits.front(), part);
  }
  std::ranges::sort(parts, {}, [](const auto& part) { return part.first; });
  for (const auto& [bit, part] : parts) {
    if (!clusters_.empty() && bdd_nodecount(part) < kLargestCluster) {
      if (const Set both = clusters_.back().set & part; bdd_nodecount(both) < kLargestCluster) {
        clusters_.back().set = both;
        continue;
      }
    }
    clusters_.push_back({part});
  }
  for (Cluster& cluster : clusters_) cluster.bits = bits_of(cluster.set);
}

std::vector<Bit> Relation::bits_for(unsigned uses) const {
  std::vector<Bit> bits;
  for (Bit bit = 0; bit < std::ssize(uses_); ++bit) {
    if ((uses_[bit] & uses) != 0) bits.push_back(bit);
  }
  return bits;
}

Set Relation::initial_state() const { return without_formulas(state_in(Assignment(uses_.size()))); }

Set Relation::pick(const Set& states) const { return state_in(some_member(states)); }

Set Relation::state_in(const Assignment& assignment) const {
  return cube_of(bits_for(kState | kFormula), &assignment);
}

Set Relation::conjoin(Set set, const std::vector<const Cluster*>& clusters,
                      unsigned dropped) const {
  std::vector<std::size_t> last_use(uses_.size());
  for (std::size_t index = 0; index < clusters.size(); ++index) {
    for (const Bit bit : clusters[index]->bits) last_use[bit] = index + 1;
  }
  std::vector<std::vector<Bit>> due(clusters.size() + 1);
  for (Bit bit = 0; bit < std::ssize(uses_); ++bit) {
    if ((uses_[bit] & dropped) != 0) due[last_use[bit]].push_back(bit);
  }
  set = bdd_exist(set, cube_of(std::move(due[0])));
  for (std::size_t index = 0; index < clusters.size(); ++index) {
    set = bdd_appex(set, clusters[index]->set, bddop_and, cube_of(std::move(due[index + 1])));
  }
  return set;
}

Set Relation::successors(const Set& states, const Set& steps) const {
  std::vector<const Cluster*> all;
  for (const Cluster& cluster : clusters_) all.push_back(&cluster);
  return bdd_replace(conjoin(states & steps, all, kState | kFormula | kInput | kChoice),
                     from_twins_);
}

// A cluster allows some next values everywhere, so it can be left out if nobody asks for them.
Set Relation::backwards(const Set& states, const Set& steps, unsigned dropped) const {
  const Set simpler = bdd_simplify(states, reached_);
  const Set twins =
      bdd_replace(bdd_nodecount(simpler) < bdd_nodecount(states) ? simpler : states, to_twins_);
  std::vector<bool> is_asked_for(uses_.size());
  for (const Bit bit : bits_of(twins)) is_asked_for[bit] = true;
  std::vector<const Cluster*> needed;
  for (const Cluster& cluster : clusters_) {
    if (std::ranges::any_of(cluster.bits, [&](Bit bit) { return is_asked_for[bit]; })) {
      needed.push_back(&cluster);
    }
  }
  return conjoin(twins & steps, needed, dropped);
}

Set Relation::predecessors(const Set& states, const Set& steps) const {
  return backwards(states, steps, kTwin | kInput | kChoice) & reached_;
}

Set Relation::situations_before(const Set& states, const Set& steps) const {
  return backwards(states, steps, kTwin | kFormula | kChoice);
}

Assignment Relation::step_between(const Set& from, const Set& steps, const Set& to) const {
  const Set ends = from & bdd_replace(to, to_twins_);
  Set step = bdd_restrict(steps, ends);
  for (const Cluster& cluster : clusters_) step &= bdd_restrict(cluster.set, ends);
  return some_member(step & ends);
}

}  // namespace asmc::rt::verify::symbolic
