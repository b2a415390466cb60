#include "tools/verify/reductions/reducer.h"

namespace asmc::rt::verify {
namespace {

void store_thorough(Stepper& stepper, bool is_thorough) {
  Machine& machine = stepper.engine().machine();
  Storage& storage = machine.storage(machine.info().symmetry->thorough);
  storage.store(storage.locate({}), is_thorough ? kTrue : kUndef);
}

}  // namespace

Reducer::Reducer(const Reductions& reductions, const Subject& subject, Journal& journal,
                 Budget& budget, Stepper& served)
    : served_(served), stepper_(subject, journal) {
  if (reductions.order) shortcuts_.emplace(*reductions.order, stepper_, budget);
  if (!reductions.symmetry) return;
  form_.emplace(*reductions.symmetry, stepper_.packer().dictionary(), *subject.model.info);
  store_thorough(stepper_, true);
}

void Reducer::set_thorough(bool is_thorough) {
  if (form_) store_thorough(served_, is_thorough);
}

std::unique_ptr<Reducer> Reducer::make(const Reductions* reductions, const Subject& subject,
                                       Journal& journal, Budget& budget, Stepper& served) {
  if (reductions == nullptr) return nullptr;
  return std::make_unique<Reducer>(*reductions, subject, journal, budget, served);
}

void Reducer::observe(const Specification& specification) {
  specification_ = &specification;
  stepper_.observe(specification);
  set_thorough(true);
}

void Reducer::hand_over_coverage() {
  const Buffer<std::uint64_t>& own = stepper_.engine().machine().coverage;
  Buffer<std::uint64_t>& theirs = served_.engine().machine().coverage;
  for (std::uint32_t point = 0; point < own.size(); ++point) theirs[point] |= own[point];
}

Bits Reducer::successor() {
  changed_visibly_ = false;
  if (!takes_shortcut()) return canonical(served_.successor());
  const Shortcuts::End end = shortcuts_->follow(served_.successor(), *specification_);
  changed_visibly_ = end.changes_visibly;
  return canonical(end.state);
}

std::vector<BitBuffer> Reducer::way() {
  const Bits first = served_.successor();
  if (takes_shortcut()) return shortcuts_->trace(first, *specification_);
  return {BitBuffer(first.begin(), first.end())};
}

}  // namespace asmc::rt::verify
