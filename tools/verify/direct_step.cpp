#include "tools/verify/direct_step.h"

#include <asmc/cells.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace asmc::rt::verify {
namespace {

constexpr Slot kWidth = sizeof(std::uint64_t);
/// Comparing more would take longer than recording a few writes.
constexpr std::size_t kMostStretches = 48;

bool can_be_updated(const FunctionInfo& function) {
  return function.role != Role::Static && function.role != Role::Monitored &&
         function.role != Role::Cache;
}

// A lazy initial value would change a cell without changing the state.
bool has_fixed_bytes(const Layout& layout) {
  return layout.encoding == Encoding::Code8 && !layout.blank.is_unset() &&
         std::ranges::none_of(layout.axes, [](const Axis& axis) { return axis.extent == 0; });
}

Word decoded(std::uint8_t byte, const Layout& layout) {
  using Cell = CodedCell<std::uint8_t, 0>;
  const Word offset = Cell{Cell::Raw{byte}}.get();
  return offset.is_undef() ? kUndef : Word{layout.code_base + offset.bits};
}

}  // namespace

std::optional<DirectStep> DirectStep::make(Engine& engine, Packer& packer) {
  const ModelInfo& model = engine.model();
  if (model.scheduling.agents != kNone || model.services != kNone ||
      packer.has_unrecorded_changes() || std::endian::native != std::endian::little) {
    return std::nullopt;
  }
  std::vector<Stretch> stretches;
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (!can_be_updated(model.functions[function])) continue;
    Storage& storage = engine.machine().storage(function);
    if (!has_fixed_bytes(storage.layout())) return std::nullopt;
    const Slot size = storage.end_slot();
    const Slot width = size < kWidth ? 1 : kWidth;
    for (Slot first = 0; first < size; first += width) {
      if (stretches.size() == kMostStretches) return std::nullopt;
      stretches.push_back({&storage, std::min(first, size - width), width == 1});
    }
  }
  return DirectStep(engine, packer, std::move(stretches));
}

DirectStep::DirectStep(Engine& engine, Packer& packer, std::vector<Stretch> stretches)
    : engine_(&engine),
      machine_(&engine.machine()),
      packer_(&packer),
      stretches_(std::move(stretches)) {
  machine_->updates.undo.watch_hashed();
}

std::uint64_t DirectStep::Stretch::read() const {
  const auto* cells = static_cast<const std::uint8_t*>(storage->dense_cells()) + first;
  if (is_single) return *cells;
  std::uint64_t content = 0;
  std::memcpy(&content, cells, kWidth);
  return content;
}

void DirectStep::Stretch::restore() const {
  if (is_single) {
    storage->store_bytes(first, static_cast<std::uint8_t>(copy));
  } else {
    storage->store_bytes(first, copy);
  }
}

void DirectStep::copy_state() {
  for (Stretch& stretch : stretches_) stretch.copy = stretch.read();
}

inline bool DirectStep::move() {
  machine_->updates.undo.watch(false);
  try {
    machine_->move({&move_, &move_ + 1}, ++machine_->step);
    machine_->mover = nullptr;
    return machine_->updates.try_apply_last({});
  } catch (...) {
    machine_->mover = nullptr;
    return false;
  }
}

[[gnu::noinline]] void DirectStep::learn(Stretch& stretch, unsigned cell, std::uint8_t content) {
  const Value value = decoded(content, stretch.storage->layout());
  const auto pattern = packer_->pattern_of(*stretch.storage, stretch.first + cell, value);
  if (!pattern) return;
  Patterns& known = stretch.patterns[cell];
  if (content >= known.bits.size()) known.bits.resize(content + 1, Patterns::kUnknown);
  known.word = pattern->word;
  known.bits[content] = pattern->bits;
}

[[gnu::always_inline]] inline void DirectStep::note_changes(Stretch& stretch,
                                                            std::uint64_t content) {
  std::uint64_t difference = content ^ stretch.copy;
  do {
    const unsigned cell = static_cast<unsigned>(std::countr_zero(difference)) / 8;
    difference &= ~(std::uint64_t{0xFF} << (cell * 8));
    const auto before = static_cast<std::uint8_t>(stretch.copy >> (cell * 8));
    const auto after = static_cast<std::uint8_t>(content >> (cell * 8));
    const Patterns& known = stretch.patterns[cell];
    if (known[before] != Patterns::kUnknown && known[after] != Patterns::kUnknown) [[likely]] {
      packer_->note_flips(known.word, known[before] ^ known[after]);
    } else {
      packer_->note_update(*stretch.storage, stretch.first + cell);
      learn(stretch, cell, before);
      learn(stretch, cell, after);
    }
  } while (difference != 0);
}

bool DirectStep::take() {
  if (!move()) [[unlikely]] {
    for (const Stretch& stretch : stretches_) stretch.restore();
    engine_->abandon();
    return false;
  }
  // A function's last stretch may overlap the one before, which has been restored by then.
  for (Stretch& stretch : stretches_) {
    const std::uint64_t content = stretch.read();
    if (content == stretch.copy) continue;
    note_changes(stretch, content);
    stretch.restore();
  }
  --machine_->step;
  if (machine_->updates.undo.busy()) {
    // Writes beyond the dense cells are watched.
    for (const UndoRecord& record : machine_->updates.undo.records()) {
      if (record.slot < 0) packer_->note_update(*record.storage, record.slot);
    }
    engine_->abandon();
  }
  return true;
}

}  // namespace asmc::rt::verify
