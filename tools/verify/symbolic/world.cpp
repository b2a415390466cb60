#include "tools/verify/symbolic/world.h"

#include <asmc/clock.h>
#include <asmc/declared_types.h>
#include <asmc/format.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/pick_records.h"

namespace asmc::rt::verify::symbolic {
namespace {

constexpr std::size_t kMostInputValues = 1U << 10U;
constexpr std::size_t kMostGuessedMembers = 64;

}  // namespace

World::World(const Subject& subject, Encoding& encoding) : rig_(subject), encoding_(encoding) {
  start();
  if (rig_.enumerator.clocks().tick() == 0) return;
  const TimingInfo& timing = *engine().model().timing;
  if (*timing.obstacle != '\0' || timing.keeps_gaps || subject.clocks.is_absolute) {
    throw Surrender{"it takes only timers that are compared with the present time", timing.site};
  }
  stamps_.emplace(engine(), false);
  const Value names[] = {kFalse, kTrue};
  tick_ = &encoding.add(Unknown::Role::Input, kNone, {names, 1}, {kFalse, kTrue});
  time_ = &encoding.add(Unknown::Role::State, kNone, {names + 1, 1},
                        {has_prelude() ? Value::integer(0) : Value()});
  // A timer ages before any rule has looked at it.
  for (const StampInfo& stamp : timing.stamps) {
    const Value argument = stamp.argument;
    const std::size_t arity = engine().model().functions[stamp.function].parameters.size();
    if (stamp.is_single) locate(stamp.function, {&argument, arity});
  }
}

void World::start() {
  rig_.enumerator.begin_replay({});
  rig_.chooses_at_start = false;
  engine().set_invariants({});
  if (rig_.initialize() == Outcome::Failed || (has_prelude() && engine().step() != Outcome::Done) ||
      !rig_.enumerator.answers().empty()) {
    throw Surrender{"it takes only a model with one initial state"};
  }
  if (engine().model().scheduling.agents != kNone) find_agent();
}

Specification World::specify(const std::vector<const PropertyInfo*>& claims) {
  Specification specification = verify::specify(engine(), claims);
  if (!rig_.enumerator.answers().empty()) throw Surrender{"a quantifier's range changes"};
  return specification;
}

void World::find_agent() {
  const SchedulingInfo& scheduling = engine().model().scheduling;
  std::vector<Binding> agents = contents_of(engine().machine().storage(scheduling.agents));
  std::erase_if(agents, [&](const Binding& agent) {
    const std::optional<Value> program =
        engine().peek(scheduling.program, items_of(agent.arguments));
    return !agent.value.is_true() || (program && program->is_undef());
  });
  if (agents.size() != 1 || scheduling.suspended != kNone) {
    throw Surrender{"it takes only a main rule, or a single agent"};
  }
  agent_ = agents.front().arguments.front();
}

// Its failure is a surrender too, since a model may never come to read the location.
Value World::initial_value(std::uint32_t function, Items arguments) {
  const std::optional<Value> value = engine().read(function, arguments);
  if (!value || !rig_.enumerator.answers().empty()) {
    // What has been chosen would pass for the only value from now on.
    const auto text = location_text(engine().model(), function, arguments);
    throw Surrender{"the initial value of " + text + " is chosen, read from an input, or fails"};
  }
  const bool is_universe = engine().model().functions[function].role == Role::Universe;
  return is_universe ? Word::boolean(value->is_true()) : *value;
}

Unknown& World::locate(std::uint32_t function, Items arguments) {
  if (Unknown* known = encoding_.find(function, arguments)) return *known;
  const FunctionInfo& info = engine().model().functions[function];
  if (!is_input(info)) {
    return encoding_.add(Unknown::Role::State, function, arguments,
                         {initial_value(function, arguments)});
  }
  if (info.role == Role::Shared || (info.source != Source::User && !clock_unit(info.source))) {
    throw Surrender{std::string(info.name) + " is no plain monitored function"};
  }
  if (may_change(engine().model(), info.result)) {
    throw Surrender{std::string("the domain of ") + info.name + " may change"};
  }
  const std::vector<Value>& values = rig_.enumerator.alternatives(function, arguments, kNoSite);
  if (values.size() > kMostInputValues || !rig_.enumerator.answers().empty()) {
    throw Surrender{std::string(info.name) + " has too many values"};
  }
  if (!std::ranges::all_of(values, [&](const Value& value) {
        return engine().misfit(info.result, value).empty();
      })) {
    throw Surrender{std::string("the bound of ") + info.name + " goes beyond its domain"};
  }
  return encoding_.add(Unknown::Role::Input, function, arguments, values);
}

Unknown& World::choice(std::size_t number, std::size_t candidates) {
  const Value key[] = {Word::small(static_cast<std::int64_t>(number))};
  Unknown* unknown = encoding_.find(kNone, key);
  if (unknown == nullptr) {
    unknown = &encoding_.add(Unknown::Role::Choice, kNone, key, {Word::small(0)});
  }
  encoding_.use(*unknown);
  while (unknown->values.size() < candidates) {
    encoding_.add_value(*unknown, Word::small(std::ssize(unknown->values)));
  }
  return *unknown;
}

// A small type's members are guessed at once, which saves an evaluation for each.
void World::note_update(Unknown& location) {
  encoding_.use(location);
  if (std::exchange(location.is_written, true)) return;
  const std::uint32_t type = engine().model().functions[location.function].result;
  std::optional<std::vector<Value>> members;
  engine().look([&] { members = members_of_type(engine().machine(), type, kMostGuessedMembers); });
  if (!members) return;
  for (const Value& member : *members) encoding_.add_value(location, member);
  location.room = std::max(location.room, location.values.size() + 1);
}

std::string World::name_of(const Unknown& unknown) const {
  if (unknown.function == kNone) return "the time";
  return location_text(rig_.engine.model(), unknown.function, items_of(unknown.arguments));
}

const StampInfo* World::stamp_of(const Unknown& unknown) const {
  if (!stamps_) return nullptr;
  for (const StampInfo& stamp : rig_.engine.model().timing->stamps) {
    if (stamp.function != unknown.function) continue;
    if (!stamp.is_single || unknown.arguments.empty() || unknown.arguments[0] == stamp.argument) {
      return &stamp;
    }
  }
  return nullptr;
}

Set World::ticks() {
  if (!stamps_) return everything();
  return encoding_.use(*tick_).where(kTrue) - encoding_.use(*time_).where(kUndef);
}

Cases World::times() {
  const Set ticking = ticks();
  Cases times;
  for (const auto& [before, set] : encoding_.use(*time_)) {
    const std::int64_t time = before.is_undef() ? 0 : before.integer();
    times.add(Value::integer(time), set - ticking);
    times.add(Value::integer(time + rig_.enumerator.clocks().tick()), set & ticking);
  }
  return times;
}

Cases World::read(Unknown& unknown) {
  const StampInfo* stamp = stamp_of(unknown);
  if (stamp == nullptr && &unknown != time_) return encoding_.use(unknown);
  const Set ticking = ticks();
  Cases aged;
  for (const auto& [time, when] : times()) {
    if (stamp == nullptr) {
      aged.add(Value::integer(stamps_->moved(time.integer())), when);
      continue;
    }
    for (const auto& [value, set] : encoding_.use(unknown)) {
      aged.add(stamps_->aged(*stamp, items_of(unknown.arguments), value, time.integer()),
               set & when & ticking);
    }
  }
  if (stamp != nullptr) aged.add(encoding_.use(unknown), !ticking);
  return aged;
}

Cases World::read(std::uint32_t function, Items arguments) {
  if (is_pick_record(engine().model().functions[function])) return Cases(kTrue);
  const Clocks& clocks = rig_.enumerator.clocks();
  if (!clocks.is_driven(function)) return read(locate(function, arguments));
  Cases readings;
  for (const auto& [time, set] : stamps_ ? read(*time_) : Cases(Value::integer(0))) {
    readings.add(clocks.reading(function, time.integer()), set);
  }
  return readings;
}

}  // namespace asmc::rt::verify::symbolic
