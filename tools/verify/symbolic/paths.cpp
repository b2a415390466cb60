#include "tools/verify/symbolic/paths.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace asmc::rt::verify::symbolic {
namespace {

/// After so many tours that did not close, a loop is sought far away, where it is found sooner.
constexpr int kNearTours = 8;

void extend(Path& path, Path more) {
  std::ranges::move(more.steps, std::back_inserter(path.steps));
  path.end = more.end;
}

}  // namespace

Set Paths::leading_to(const Set& goal, const Set& region) const {
  Set found = goal & region;
  for (Set latest = found; !is_empty(latest); found |= latest) {
    latest = (relation_.predecessors(found, steps_) & region) - found;
  }
  return found;
}

// This is Emerson and Lei's fixpoint, with conditions on steps.
Set Paths::with_fair_runs(const std::vector<Set>& justice, Set region) const {
  for (Set before; before.id() != region.id();) {
    before = region;
    for (const Set& just : justice) {
      region = leading_to(relation_.predecessors(region, steps_ & just), region);
    }
  }
  return region;
}

std::vector<Set> Paths::layers(const Set& from, const Set& goal, const Set& region) const {
  std::vector<Set> all{from & region};
  for (Set open = region - from; !meet(all.back(), goal); open -= all.back()) {
    const Set next = relation_.successors(all.back(), steps_) & open;
    if (is_empty(next)) break;
    all.push_back(next);
  }
  return all;
}

Path Paths::through(std::span<const Set> layers, const Set& goal) const {
  Path path{.end = relation_.pick(layers.back() & goal)};
  Set state = path.end;
  for (std::size_t index = layers.size() - 1; index-- > 0;) {
    const Set before = relation_.pick(relation_.predecessors(state, steps_) & layers[index]);
    path.steps.push_back(relation_.step_between(before, steps_, state));
    state = before;
  }
  std::ranges::reverse(path.steps);
  return path;
}

std::optional<Path> Paths::shortest(const Set& from, const Set& goal, const Set& region) const {
  const std::vector<Set> all = layers(from, goal, region);
  if (!meet(all.back(), goal)) return std::nullopt;
  return through(all, goal);
}

Path Paths::tour(const Set& from, const std::vector<Set>& justice, const Set& region) const {
  Path path{.end = from};
  for (const Set& just : justice) {
    const auto is_just = [&](const Assignment& step) { return contains(just, step); };
    if (std::ranges::any_of(path.steps, is_just)) continue;
    const Set steps = steps_ & just;
    const Set sources = relation_.predecessors(region, steps) & region;
    extend(path, through(layers(path.end, sources, region), sources));
    const Set targets = relation_.successors(path.end, steps) & region;
    const Set target = meet(targets, from) ? from : relation_.pick(targets);
    path.steps.push_back(relation_.step_between(path.end, steps, target));
    path.end = target;
  }
  return path;
}

// A tour with no way back has left a strongly connected part for good, so the tries end.
Path Paths::fair_loop(Set from, const std::vector<Set>& justice, const Set& region) const {
  for (int tours = 1;; ++tours) {
    Path path = tour(from, justice, region);
    const std::vector<Set> onward = layers(path.end, from, region);
    if (meet(onward.back(), from)) {
      extend(path, through(onward, from));
      return path;
    }
    from = tours < kNearTours ? path.end : relation_.pick(onward.back());
  }
}

Path Paths::fair_run(const Set& from, const std::vector<Set>& justice, const Set& region) const {
  Path loop = fair_loop(relation_.pick(from & region), justice, region);
  Set on_loop;
  for (const Assignment& step : loop.steps) on_loop |= relation_.state_in(step);
  Path run = through(layers(from, on_loop, region), on_loop);
  const auto leaves_end = [&](const Assignment& step) { return contains(run.end, step); };
  std::rotate(loop.steps.begin(), std::ranges::find_if(loop.steps, leaves_end), loop.steps.end());
  run.loop = run.steps.size();
  std::ranges::move(loop.steps, std::back_inserter(run.steps));
  return run;
}

}  // namespace asmc::rt::verify::symbolic
