#include "runtime/services/idleness.h"

#include <asmc/collections.h>

#include <algorithm>
#include <bit>

namespace asmc::rt::services {
namespace {

std::uint64_t digest_of(std::uint32_t function, std::vector<Value> location, const Value& value) {
  location.emplace_back(Word::small(function));
  location.push_back(value);
  return hash(make_collection(Kind::List, {location.data(), location.size()}));
}

Value as_value(std::uint64_t bits) { return Value::integer(static_cast<std::int64_t>(bits)); }

}  // namespace

void Idleness::note_silent_step(const Engine& engine) {
  const Updates& updates = engine.machine().updates;
  if (!std::ranges::all_of(engine.moves(), &Move::determined)) return forget();
  for (const UndoRecord& record : updates.undo.records()) {
    const bool changed = record.storage->load(record.slot) != record.old_value;
    if (changed && !note_change(record, engine)) return forget();
  }
  for (const Move& move : engine.moves()) {
    Track& track = tracks_[move.agent];
    if (track.moves == 0) continue;
    if (track.digest == track.checkpoint) {
      track.moves = 0;
      ++idle_count_;
    } else if (std::has_single_bit(track.moves++)) {
      track.checkpoint = track.digest;
    }
  }
}

bool Idleness::note_change(const UndoRecord& record, const Engine& engine) {
  const std::uint32_t function = record.storage->function();
  std::vector<Value> location(record.storage->layout().arity);
  if (engine.model().functions[function].role != Role::Hidden || location.empty()) return false;
  record.storage->arguments_of(record.slot, location.data());
  if (std::ranges::find(engine.moves(), location[0], &Move::agent) == engine.moves().end()) {
    return false;
  }
  tracks_[location[0]].digest += digest_of(function, location, record.storage->load(record.slot)) -
                                 digest_of(function, location, record.old_value);
  return true;
}

std::vector<Value> Idleness::agents() const {
  std::vector<Value> all;
  all.reserve(tracks_.size());
  for (const auto& [agent, track] : tracks_) all.push_back(agent);
  return all;
}

Value Idleness::encode() const {
  Builder all;
  for (const auto& [agent, track] : tracks_) {
    const Value row[] = {agent, as_value(track.digest), as_value(track.checkpoint),
                         as_value(track.moves)};
    all.push(make_collection(Kind::List, row));
  }
  return all.finish_ordered(Kind::List);
}

void Idleness::decode(const Value& encoding) {
  forget();
  if (!encoding.holds_items()) return;
  for (const Value& row : items(encoding)) {
    if (!row.holds_items() || items(row).size() != 4) continue;
    const auto number = [&](std::size_t index) {
      const Value item = items(row)[index];
      return static_cast<std::uint64_t>(item.kind() == Kind::Integer ? item.integer() : 1);
    };
    const bool is_new =
        tracks_.emplace(items(row)[0], Track{number(1), number(2), number(3)}).second;
    if (is_new && number(3) == 0) ++idle_count_;
  }
}

}  // namespace asmc::rt::services
