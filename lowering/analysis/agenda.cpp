#include "lowering/analysis/agenda.h"

namespace asmc::loops {

Part& Agenda::part_of(Node* node) {
  Part& part = parts_[node];
  part.node = node;
  return part;
}

void Agenda::note_read(Summaries::Key key, Part& reader) {
  std::vector<Part*>& readers = readers_[key];
  if (readers.empty() || readers.back() != &reader) readers.push_back(&reader);
}

void Agenda::note_growth(Summaries::Key key) {
  for (Part* reader : std::exchange(readers_[key], {})) make_stale(*reader);
}

void Agenda::note_change(Part& part) {
  Part* outermost = &part;
  while (outermost->outer != nullptr) outermost = outermost->outer;
  make_stale(*outermost);
}

void Agenda::make_stale(Part& part) {
  if (!std::exchange(part.is_stale, true)) waiting_.emplace(part.cost, &part);
}

Part* Agenda::next() {
  while (!waiting_.empty()) {
    Part* const first = waiting_.begin()->second;
    if (!first->is_stale) {
      waiting_.erase(waiting_.begin());
      continue;
    }
    // Visiting a part visits all those within it.
    Part* outermost = first;
    for (Part* part = first->outer; part != nullptr; part = part->outer) {
      if (part->is_stale) outermost = part;
    }
    if (outermost == first) waiting_.erase(waiting_.begin());
    return outermost;
  }
  return nullptr;
}

}  // namespace asmc::loops
