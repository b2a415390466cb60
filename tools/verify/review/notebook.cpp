#include "tools/verify/review/notebook.h"

#include <asmc/declared_types.h>
#include <asmc/fault.h>

#include <string_view>
#include <tuple>
#include <utility>

#include "runtime/values/walk.h"

namespace asmc::rt::review {
namespace {

constexpr std::size_t kMostMembers = 1U << 16U;
constexpr std::size_t kLargestCodomain = 1024;

/// Lowering calls a module's copy `Module.name`, and an ambient's by the name itself.
bool is_copy_of(const FunctionInfo& copy, const FunctionInfo& function) {
  const std::string_view name = copy.name;
  return copy.shown && &copy != &function && name.substr(name.rfind('.') + 1) == function.name;
}

bool changes(const Update& update, const Value& old) {
  if (update.kind == UpdateKind::Assign) return update.value != old;
  if (update.kind == UpdateKind::Weak || old.is_unset() || old.kind() != Kind::Set) return true;
  const bool is_member = std::ranges::binary_search(flat_items(old), update.value, Ascending());
  return is_member == (update.kind == UpdateKind::Remove);
}

}  // namespace

Notebook::Notebook(Engine& engine, const Probes& probes)
    : engine_(engine),
      machine_(engine.machine()),
      model_(engine.model()),
      world_(*std::exchange(machine_.environment, static_cast<Environment*>(this))),
      probes_(probes),
      probe_facts_(probes.size()),
      functions_(model_.functions.size()) {
  for (std::uint32_t number = 0; number < probes.size(); ++number) {
    const std::optional<Probe>& probe = probes[number];
    if (probe && probe->kind == ProbeKind::Forall) foralls_.push_back(number);
    if (!probe || probe->kind != ProbeKind::Domain) continue;
    for (Value& member : members_of(probe->subject)) unused_members_.insert(std::move(member));
  }
  for (const std::optional<Probe>& probe : probes) {
    if (probe && probe->kind == ProbeKind::Function) prepare_function(*probe);
  }
}

std::vector<Value> Notebook::members_of(std::uint32_t type) const {
  std::optional<std::vector<Value>> members;
  if (!may_change(model_, type)) {
    engine_.look([&] { members = members_of_type(machine_, type, kMostMembers); });
  }
  return std::move(members).value_or(std::vector<Value>());
}

void Notebook::prepare_function(const Probe& probe) {
  const FunctionInfo& info = model_.functions[probe.subject];
  FunctionFacts& facts = functions_[probe.subject];
  for (std::uint32_t other = 0; probe.has(Probe::kDivided) && other < functions_.size(); ++other) {
    if (is_copy_of(model_.functions[other], info)) facts.copies.push_back(other);
  }
  const TypeInfo& result = model_.types[info.result];
  if (result.members != kNone || result.kind == TypeKind::Boolean) {
    facts.codomain = members_of(info.result);
    if (facts.codomain.size() > kLargestCodomain) facts.codomain.clear();
  }
  facts.awaits_undef_read = (info.role == Role::Controlled || info.role == Role::Out) &&
                            !probe.has(Probe::kInitialized) && facts.copies.empty();
  if (probe.has(Probe::kSilent) || (!facts.copies.empty() && probe.has(Probe::kInitialized))) {
    for (const std::uint32_t type : info.parameters) use_all_within(type);
    use_all_within(info.result);
  }
}

void Notebook::use(const Value& value) {
  if (unused_members_.empty()) return;
  walk(value, [&](const Value& part) { unused_members_.erase(part); });
}

void Notebook::use_all_within(std::uint32_t type) {
  for (const std::uint32_t part : types_within(model_, type)) {
    if (model_.types[part].kind == TypeKind::Any) unused_members_.clear();
    if (model_.types[part].members == kNone) continue;
    for (const Value& member : members_of(part)) use(member);
  }
}

Value Notebook::input(std::uint32_t function, Items arguments, Site site) {
  Value value = world_.input(function, arguments, site);
  use(value);
  return value;
}

Value Notebook::call_native(std::uint32_t native, Items arguments, Site site) {
  if (native + 1 != model_.natives.size()) return world_.call_native(native, arguments, site);
  const auto probe = static_cast<std::uint32_t>(arguments[0].integer());
  ProbeFacts& facts = probe_facts_[probe];
  if (!std::exchange(facts.is_reached, true)) newly_reached_.push_back(probe);
  facts.latest_step = step_;
  ++notes_;
  const ProbeKind kind = probes_[probe]->kind;
  if (kind == ProbeKind::Read) note_read(probe, {arguments.begin() + 1, arguments.size() - 1});
  if (kind == ProbeKind::Updated) note_update(probe - 1, site);
  return {};
}

Notebook::Location& Notebook::location_at(std::uint32_t function, Items arguments) {
  auto& locations = functions_[function].locations;
  if (const auto known = locations.find(arguments); known != locations.end()) return *known;
  for (const Value& argument : arguments) use(argument);
  return *locations.try_emplace({arguments.begin(), arguments.end()}).first;
}

void Notebook::note_read(std::uint32_t probe, Items arguments) {
  const std::uint32_t function = probes_[probe]->subject;
  const Location& location = location_at(function, arguments);
  if (!functions_[function].awaits_undef_read || location.second.was_made_undef ||
      probes_[probe]->has(Probe::kExpectsNothing) || probes_[probe]->has(Probe::kSilent)) {
    return;
  }
  const Storage& storage = machine_.storage(function);
  if (storage.load(storage.find(arguments)).is_undef()) {
    undef_reads_.push_back({probe, &location, notes_});
  }
}

void Notebook::hold(std::uint32_t function, LocationFacts& location, const Value& value) {
  use(value);
  if (!functions_[function].codomain.empty()) location.values.insert(value);
}

void Notebook::note_update(std::uint32_t probe, Site site) {
  const UpdateLog& log = machine_.updates.log;
  if (log.empty() || site == kNoSite) return;
  // Lowering has made an assignment of some, such as those of an entry's outputs.
  const Update& update = log.from(log.size() - 1)[0];
  const std::uint32_t function = update.storage->function();
  if (update.site == kNoSite || !model_.functions[function].shown ||
      verify::place_of(model_, update.site) != verify::place_of(model_, site)) {
    return;
  }
  arguments_.resize(update.storage->layout().arity);
  update.storage->arguments_of(update.slot, arguments_.data());
  Location& location = location_at(function, items_of(arguments_));
  if (!undef_reads_.empty()) {
    const UndefRead& read = undef_reads_.back();
    const bool was_place = read.note + 1 == notes_ && read.location == &location;
    if (was_place && probes_[read.probe]->has(Probe::kMayBePlace)) undef_reads_.pop_back();
  }
  location.second.is_updated = true;
  location.second.was_made_undef |= update.value.is_undef();
  hold(function, location.second, update.value);

  const Write write{probe, function, &location, update.value, machine_.mover, update.site};
  const Value old = update.storage->load(update.slot);
  if (old.is_unset() && update.kind == UpdateKind::Assign) {
    doubtful_writes_.push_back(write);
  } else {
    note_effect(write, changes(update, old));
  }
  if (update.kind != UpdateKind::Assign || probes_[probe]->has(Probe::kMayNotStand)) return;
  // A log that has not grown is that of another attempt.
  if (std::exchange(log_size_, log.size()) >= log.size()) standing_writes_.clear();
  standing_writes_.push_back(write);
}

void Notebook::note_effect(const Write& write, bool is_change) {
  LocationFacts& location = write.location->second;
  location.updates[write.probe] |= is_change;
  if (!is_prelude_) {
    location.has_changed |= is_change;
    return;
  }
  location.has_changed |= location.first_value && *location.first_value != write.value;
  if (is_change || location.first_value) location.first_value = write.value;
}

void Notebook::end_step(verify::StateId state, const verify::Answers& answers,
                        const Failure* failure) {
  const auto spot = [&] { return verify::Spot{state, verify::Ending::InStep, answers}; };
  if (failure != nullptr && !(failure->kind == FailureKind::Inconsistent && note_clashes(spot()))) {
    note_failure(*failure, spot());
  }
  for (const std::uint32_t probe : std::exchange(newly_reached_, {})) {
    const ProbeKind kind = probes_[probe]->kind;
    if (kind == ProbeKind::Gap || kind == ProbeKind::Empty) probe_facts_[probe].witness = spot();
  }
  if (failure == nullptr) note_foralls(spot);
  for (const auto& [probe, location, note] : std::exchange(undef_reads_, {})) {
    const std::uint32_t function = probes_[probe]->subject;
    if (!std::exchange(functions_[function].awaits_undef_read, false)) continue;
    findings_.push_back({.check = Check::Undef,
                         .ground = Ground::OneRun,
                         .position = position_of_probe(probe, model_),
                         .text = location_text(model_, function, items_of(location->first)) +
                                 " is read before it has a value",
                         .witness = spot()});
  }
  for (const Write& write : std::exchange(doubtful_writes_, {})) {
    note_effect(write,
                engine_.peek(write.function, items_of(write.location->first)) != write.value);
  }
  standing_writes_.clear();
  ++step_;
}

void Notebook::note_foralls(const std::function<verify::Spot()>& spot) {
  for (const std::uint32_t probe : foralls_) {
    ProbeFacts& facts = probe_facts_[probe];
    if (probe_facts_[probe + 1].latest_step == step_) continue;
    if (facts.latest_step != step_) {
      facts.is_passed_by = true;
    } else if (!facts.witness) {
      facts.witness = spot();
    }
  }
}

// The engine names one pair of a step. This names each pair that no `seq` hides.
bool Notebook::note_clashes(const verify::Spot& spot) {
  using Seen = std::vector<const Write*>;
  std::map<std::pair<const Move*, const Location*>, Seen> by_location;
  bool has_found = false;
  for (const Write& write : standing_writes_) {
    Seen& seen = by_location[{write.mover, write.location}];
    for (const Write* other : seen) {
      if (other->value == write.value) continue;
      const Clash clash{write.function,
                        write.location->first,
                        {UpdateKind::Assign, other->value, other->site},
                        {UpdateKind::Assign, write.value, write.site}};
      note_failure(failure_of({.clash = clash}, model_), spot);
      has_found = true;
    }
    // Two values of one update clash with all that a third would.
    const auto is_alike = [&](const Write* other) { return other->probe == write.probe; };
    const auto first = std::ranges::find_if(seen, is_alike);
    if (first == seen.end() ||
        ((*first)->value != write.value && std::ranges::count_if(seen, is_alike) == 1)) {
      seen.push_back(&write);
    }
  }
  return has_found;
}

void Notebook::note_failure(const Failure& failure, const verify::Spot& spot) {
  const auto place_at = [](const SourcePosition& position) {
    const auto file = static_cast<std::uint32_t>(std::hash<std::string>()(position.file));
    return verify::Place{file, position.line, position.column};
  };
  const bool is_clash =
      failure.kind == FailureKind::Inconsistent || failure.kind == FailureKind::Contention;
  std::vector<verify::Place> places{place_at(failure.position)};
  for (const Failure::Note& note : failure.notes) {
    if (is_clash && note.text.starts_with("the other update") && !note.position.file.empty()) {
      places.push_back(place_at(note.position));
    }
  }
  std::ranges::sort(places);
  if (!failing_places_.insert(std::move(places)).second) return;
  findings_.push_back({.check = is_clash ? Check::Clash : Check::Failure,
                       .ground = Ground::OneRun,
                       .position = failure.position,
                       .text = failure.message,
                       .witness = spot,
                       .notes = failure.notes});
}

void Notebook::note_initial_values() {
  for (std::uint32_t function = 0; function < functions_.size(); ++function) {
    const FunctionInfo& info = model_.functions[function];
    if (info.role == Role::Monitored || (is_input(info) && info.initial == kNone)) continue;
    bool has_unknown_value = false;
    for (auto& [arguments, location] : functions_[function].locations) {
      const std::optional<Value> value = engine_.peek(function, items_of(arguments));
      if (value) hold(function, location, *value);
      has_unknown_value |= location.has_unknown_value |= !value;
    }
    if (has_unknown_value) use_all_within(info.result);
  }
}

}  // namespace asmc::rt::review
