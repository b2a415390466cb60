#include "tools/verify/refinement/pair_search.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace asmc::rt::verify::refinement {
namespace {

/// So many pairs have their concrete states expanded at once, by all threads.
constexpr std::size_t kPairsPerRound = 8192;

std::array<std::uint64_t, 1> packed(Pair pair) {
  return {std::uint64_t{pair.explanation} << 32U | pair.node};
}

}  // namespace

Pair PairSearch::operator[](PairId pair) const {
  const std::uint64_t word = pairs_[pair][0];
  return {static_cast<NodeId>(word), static_cast<ExplanationId>(word >> 32U)};
}

std::optional<Departure> PairSearch::run() {
  Budget& budget = concrete_.brief().budget;
  for (const NodeId node : concrete_.initial_nodes()) {
    const ObservationId shown = concrete_.observation(node);
    const std::optional<ExplanationId> explanation = explanations_.start(shown);
    if (!explanation) {
      return Departure{
          concrete_.route(node, {}), {}, shown, kNone, explanations_.allowed({}, kNone)};
    }
    add({node, *explanation}, static_cast<PairId>(size()));
  }
  for (std::size_t next = 0;; budget.admit_depth(++depth_)) {
    for (const std::size_t level_end = size(); next < level_end;) {
      budget.report(size(), depth_);
      budget.beat();
      const std::size_t end = std::min(next + kPairsPerRound, level_end);
      if (auto found = expand(static_cast<PairId>(next), static_cast<PairId>(end))) return found;
      next = end;
    }
    if (next == size()) return std::nullopt;
  }
}

void PairSearch::add(Pair pair, PairId parent) {
  if (pairs_.insert(packed(pair)) < parents_.size()) return;
  parents_.push_back(parent);
  concrete_.brief().budget.admit_states(size());
}

std::optional<Pair> PairSearch::follow(Pair pair, Hop hop) {
  const NodeId target = concrete_.targets(hop.situation)[hop.edge];
  const std::optional<ExplanationId> explanation =
      explanations_.after(pair.explanation, concrete_.circumstances(hop.situation).inputs,
                          concrete_.observation(target));
  return explanation ? std::optional(Pair{target, *explanation}) : std::nullopt;
}

std::optional<Departure> PairSearch::expand(PairId first, PairId end) {
  std::vector<NodeId> nodes;
  for (PairId pair = first; pair < end; ++pair) nodes.push_back((*this)[pair].node);
  concrete_.expand(nodes);
  for (PairId id = first; id < end; ++id) {
    const Pair pair = (*this)[id];
    for (const SituationId situation : concrete_.situations(pair.node)) {
      for (Hop hop{situation, 0}; hop.edge < concrete_.targets(situation).size(); ++hop.edge) {
        const std::optional<Pair> next = follow(pair, hop);
        if (!next) return departure(id, hop);
        has_seen_change_ = has_seen_change_ || explanations_.observation(next->explanation) !=
                                                   explanations_.observation(pair.explanation);
        add(*next, id);
      }
    }
  }
  return std::nullopt;
}

Departure PairSearch::departure(PairId pair, Hop hop) {
  const ExplanationId explanation = (*this)[pair].explanation;
  const ObservationId inputs = concrete_.circumstances(hop.situation).inputs;
  return {route(pair, {hop}, false), explanations_.observation(explanation),
          concrete_.observation(concrete_.targets(hop.situation)[hop.edge]), inputs,
          explanations_.allowed(explanation, inputs)};
}

PairId PairSearch::successor(PairId pair, Hop hop) {
  return pairs_.find(packed(follow((*this)[pair], hop).value()));
}

Hop PairSearch::hop_between(PairId from, PairId to) {
  for (const SituationId situation : concrete_.situations((*this)[from].node)) {
    for (Hop hop{situation, 0}; hop.edge < concrete_.targets(situation).size(); ++hop.edge) {
      if (successor(from, hop) == to) return hop;
    }
  }
  throw std::logic_error("a pair of the search has no step from its parent; this is a bug in asmc");
}

Itinerary PairSearch::route(PairId pair, const std::vector<Hop>& further, bool is_loop) {
  std::vector<Hop> hops;
  for (; parents_[pair] != pair; pair = parents_[pair]) {
    hops.push_back(hop_between(parents_[pair], pair));
  }
  std::ranges::reverse(hops);
  const std::optional<std::size_t> loop = is_loop ? std::optional(hops.size()) : std::nullopt;
  hops.insert(hops.end(), further.begin(), further.end());
  return concrete_.route((*this)[pair].node, hops, loop);
}

}  // namespace asmc::rt::verify::refinement
