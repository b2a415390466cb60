// One thread's way from a successor to the state that a search stores for it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "tools/verify/reductions/canonical_form.h"
#include "tools/verify/reductions/shortcuts.h"

namespace asmc::rt::verify {

class Reducer {
 public:
  /// It serves that stepper, and works on one of its own. All must outlive it.
  Reducer(const Reductions& reductions, const Subject& subject, Journal& journal, Budget& budget,
          Stepper& served);

  /// Null without reductions.
  static std::unique_ptr<Reducer> make(const Reductions* reductions, const Subject& subject,
                                       Journal& journal, Budget& budget, Stepper& served);

  /// Before any state but CoreASM's first is expanded.
  void observe(const Specification& specification);
  /// Whether the served stepper fails wherever some order of the elements would. It must, in a
  /// search, once the initial states have been packed.
  void set_thorough(bool is_thorough);
  /// Counts the rules that have fired here as the served stepper's.
  void hand_over_coverage();

  /// For the served stepper's latest step. Valid until the next call.
  Bits successor();
  /// Whether the steps that this has gone on by changed more than hidden state.
  bool changed_visibly() const { return changed_visibly_; }

  // For making a real run.

  /// The states that the latest step leads through, up to the one that `successor` permutes.
  std::vector<BitBuffer> way();
  /// The same for all permutations of the state. Valid until the next call.
  Bits canonical(Bits state) { return form_ ? form_->of(state) : state; }

 private:
  bool takes_shortcut() const { return shortcuts_ && !served_.is_prelude(); }

  Stepper& served_;
  Stepper stepper_;
  std::optional<CanonicalForm> form_;
  std::optional<Shortcuts> shortcuts_;
  const Specification* specification_ = nullptr;
  bool changed_visibly_ = false;
};

}  // namespace asmc::rt::verify
