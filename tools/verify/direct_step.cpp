#include "tools/verify/direct_step.h"

#include <asmc/fault.h>
#include <asmc/operations.h>

#include <algorithm>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// Further writes of a step get undo records.
constexpr std::size_t kJournalSize = 256;
/// Patterns take room for every slot up to the last that is written.
constexpr Slot kMostSlots = 4096;
/// Beyond this, the limits must be watched between the steps of a situation.
constexpr std::size_t kMostSteps = 1024;
/// Giving up costs an exception, and most situations ask for what the one before did.
constexpr std::uint32_t kPause = 1024;

}  // namespace

std::optional<DirectStep> DirectStep::make(Engine& engine, Packer& packer) {
  const ModelInfo& model = engine.model();
  const auto depends_on_first_step = [](const FunctionInfo& function) {
    return function.first_values_of != kNone;
  };
  if (model.scheduling.agents != kNone || model.services != kNone ||
      packer.has_unrecorded_changes() ||
      std::ranges::any_of(model.functions, depends_on_first_step)) {
    return std::nullopt;
  }
  return DirectStep(engine, packer);
}

DirectStep::DirectStep(Engine& engine, Packer& packer)
    : engine_(&engine),
      machine_(&engine.machine()),
      packer_(&packer),
      engine_environment_(machine_->environment),
      patterns_(engine.model().functions.size()) {
  machine_->updates.undo.watch(true);
  machine_->updates.undo.journal().reserve(kJournalSize);
}

std::uint64_t DirectStep::Chooser::choose(std::uint64_t count, Site /*site*/) {
  if (count > kMostSteps) throw Overtaxed{};
  return trail.decide(static_cast<std::uint32_t>(count));
}

Value DirectStep::Chooser::input(std::uint32_t /*function*/, Items /*arguments*/, Site /*site*/) {
  throw Overtaxed{};
}

Value DirectStep::Chooser::call_native(std::uint32_t /*native*/, Items /*arguments*/,
                                       Site /*site*/) {
  throw Overtaxed{};
}

void DirectStep::learn(const Storage& storage, Slot slot, const Value& content) {
  if (storage.layout().encoding != Encoding::Code8 || slot < 0 || slot >= kMostSlots) return;
  const std::optional<Packer::Pattern> pattern = packer_->pattern_of(storage, slot, content);
  if (!pattern) return;
  Patterns& known = patterns_[storage.function()];
  const auto byte = static_cast<Slot>(storage.bits_of(content));
  if (byte >= known.contents) known = {.contents = byte + byte / 4 + 1};
  known.slots = std::max(known.slots, slot + 1);
  known.rows.resize(static_cast<std::size_t>(known.slots * (known.contents + 1)),
                    Patterns::kUnknown);
  std::uint64_t* row = known.rows.data() + slot * (known.contents + 1);
  row[0] = pattern->word;
  row[1 + byte] = pattern->bits;
}

/// False if the updates clash.
[[gnu::always_inline]] inline bool DirectStep::move(Machine& machine) {
  machine.updates.undo.journal().restart();
  machine.move({&move_, &move_ + 1}, machine.step);
  machine.mover = nullptr;
  return machine.updates.try_apply_last({});
}

/// Undoes the journal's writes, and has `flip` note each, for as long as their patterns are known.
/// False if that leaves something for `take_back_rest`.
[[gnu::always_inline]] inline bool DirectStep::take_back(UndoLog& undo, auto flip) const {
  rt::Journal& journal = undo.journal();
  // While it is open, none of its locations has a record.
  if (!journal.has_room()) return false;
  for (; !journal.empty(); journal.pop()) {
    // A copy would load two of its members at once, and have to wait until both are stored.
    const auto& [storage, slot, old_bits] = journal.end()[-1];
    const Patterns& known = patterns_[storage->function()];
    if (slot >= known.slots) return false;
    const auto before = static_cast<std::uint8_t>(old_bits);
    const std::uint8_t after = static_cast<const std::uint8_t*>(storage->dense_cells())[slot];
    if (before >= known.contents || after >= known.contents) return false;
    const std::uint64_t* row = known.rows.data() + slot * (known.contents + 1);
    const std::uint64_t old_pattern = row[1 + before];
    const std::uint64_t new_pattern = row[1 + after];
    if (old_pattern == Patterns::kUnknown || new_pattern == Patterns::kUnknown) return false;
    flip(row[0], old_pattern ^ new_pattern);
    storage->store_bytes(slot, before);
  }
  return !undo.busy();
}

[[gnu::noinline]] void DirectStep::take_back_rest() {
  UndoLog& undo = machine_->updates.undo;
  undo.journal().close();
  if (!undo.journal().empty()) {
    undo.record_journal();
    for (const UndoRecord& record : undo.records()) {
      learn(*record.storage, record.slot, record.old_value);
      learn(*record.storage, record.slot, record.storage->load(record.slot));
    }
  }
  for (const UndoRecord& record : undo.records()) {
    packer_->note_update(*record.storage, record.slot);
  }
  machine_->abandon_step();
  if (machine_->holds_inputs()) machine_->forget_inputs();
}

/// Gives what the work does, or false if it throws. Either way the machine is back between steps.
[[gnu::always_inline]] inline bool DirectStep::attempt(auto work) {
  ++machine_->step;
  bool has_succeeded = false;
  try {
    has_succeeded = work();
  } catch (const Fault&) {
    // The engine will meet it again.
  } catch (const Chooser::Overtaxed&) {
    pause_ = kPause;
  } catch (...) {
    engine_->abandon();
    throw;
  }
  --machine_->step;
  machine_->updates.undo.journal().close();
  if (!has_succeeded) engine_->abandon();
  return has_succeeded;
}

bool DirectStep::take() {
  return attempt([this] {
    if (!move(*machine_)) return false;
    const auto flip = [this](std::size_t word, std::uint64_t bits) {
      packer_->note_flips(word, bits);
    };
    if (!take_back(machine_->updates.undo, flip)) take_back_rest();
    return true;
  });
}

/// The state has the flips so far. False if it has become too narrow.
[[gnu::noinline]] bool DirectStep::pack_rest(std::span<std::uint64_t> state, bool& is_visible) {
  for (std::size_t word = 0; word < state.size(); ++word) {
    packer_->note_flips(word, state[word] ^ packer_->loaded()[word]);
  }
  take_back_rest();
  // The dictionary may evaluate an initial value, which only the engine knows how to guard.
  const Rebind<Environment*> guarding(machine_->environment, engine_environment_);
  const Rebind<std::uint64_t> apart(machine_->repetition, 0);
  const Bits packed = packer_->pack();
  if (packed.size() != state.size()) return false;
  for (std::size_t word = 0; word < state.size(); ++word) state[word] = packed[word];
  is_visible |= packer_->changed_visibly();
  return true;
}

/// A `Width` of 0 stands for any.
template <std::size_t Width>
bool DirectStep::pack_all(Successors& successors) {
  Machine& machine = *machine_;
  const std::size_t width = Width != 0 ? Width : packer_->loaded().size();
  const std::uint64_t* loaded = packer_->loaded().data();
  if (successors_.size() < kMostSteps * width) successors_.resize(kMostSteps * width);
  std::uint64_t* state = successors_.data();
  std::size_t count = 0;
  std::uint64_t changes = 0;
  bool has_stayed = false;
  chooser_.trail.clear();
  do {
    if (count++ == kMostSteps) throw Chooser::Overtaxed{};
    if (!move(machine)) return false;
    bool is_packed = false;
    if constexpr (Width == 1) {
      std::uint64_t flips = 0;
      is_packed =
          take_back(machine.updates.undo, [&](std::size_t, std::uint64_t bits) { flips ^= bits; });
      *state = *loaded ^ flips;
    } else {
      std::copy_n(loaded, width, state);
      is_packed = take_back(machine.updates.undo,
                            [&](std::size_t word, std::uint64_t bits) { state[word] ^= bits; });
    }
    if (is_packed) [[likely]] {
      std::uint64_t flips = 0;
      for (std::size_t word = 0; word < width; ++word) flips |= state[word] ^ loaded[word];
      // Hidden locations have no patterns.
      changes |= flips;
      const bool stays = flips == 0;
      state += width * static_cast<std::size_t>(!(stays & has_stayed));
      has_stayed |= stays;
    } else if (pack_rest({state, width}, successors.changed_visibly)) {
      state += width;
    } else {
      return false;
    }
  } while (chooser_.trail.advance());
  successors.states = {{successors_.data(), state}, width};
  successors.count = count;
  successors.changed_visibly |= changes != 0;
  return machine.step_reads == 0;
}

std::optional<DirectStep::Successors> DirectStep::take_all(std::uint64_t situation) {
  const std::size_t width = packer_->loaded().size();
  pause_ -= pause_ > 0 ? 1 : 0;
  if (pause_ > 0 || width == 0) return std::nullopt;
  const Rebind<Environment*> choosing(machine_->environment, &chooser_);
  const Rebind<std::uint64_t> repeating(machine_->repetition, situation);
  Successors successors{};
  if (attempt([&] { return width == 1 ? pack_all<1>(successors) : pack_all<0>(successors); })) {
    return successors;
  }
  return std::nullopt;
}

}  // namespace asmc::rt::verify
