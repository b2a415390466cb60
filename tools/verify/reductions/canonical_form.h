// Gives one state for all that differ only by a permutation of interchangeable elements.
#pragma once

#include <cstdint>
#include <vector>

#include "tools/verify/dictionary.h"
#include "tools/verify/reductions/labelling.h"
#include "tools/verify/reductions/plan.h"

namespace asmc::rt::verify {

/// It goes by values and never by their codes, so all threads and ranks agree.
class CanonicalForm {
 public:
  /// The dictionary's engine must be between steps whenever this is used.
  CanonicalForm(const SymmetryPlan& plan, Dictionary& dictionary, const ModelInfo& model);

  /// Always a permutation of the state. Valid until the next call, and while the state is.
  Bits of(Bits state);

 private:
  static constexpr std::uint32_t kNoKin = kNone;

  /// A location with one of its values, as a tree whose points index `elements_`.
  struct Tree {
    bool is_made = false;
    bool holds_opening = false;
    std::vector<Twig> twigs;
  };
  struct Element {
    Word word;
    std::uint32_t kin;
    /// In the state at hand.
    Point point = Twig::kNoPoint;
    Word image;
  };
  struct Fact {
    Variable* variable;
    Code code;
  };

  /// False if the state is in its opening.
  bool gather(Bits state);
  const Tree& tree_of(Fact fact);
  void add_twigs(const Value& value, std::uint32_t position, Tree& tree);
  /// `kNone` for an element that stays as it is.
  std::uint32_t number_of(Word element);
  /// False if each element is its own image.
  bool find_images();
  void permute();

  const SymmetryPlan& plan_;
  Dictionary& dictionary_;
  const std::uint32_t programs_;
  /// By the variable's number, and then by code.
  std::vector<std::vector<Tree>> trees_;
  std::vector<Element> elements_;
  /// By family, and then by index.
  std::vector<std::vector<std::uint32_t>> numbers_;
  std::vector<std::uint32_t> fresh_kins_;

  // Of the state at hand.
  std::vector<Fact> facts_;
  std::vector<Twig> forest_;
  /// By point.
  std::vector<std::uint32_t> mentioned_;
  std::vector<std::uint32_t> kins_;
  std::vector<Value> arguments_;
  Labelling labelling_;
  BitBuffer permuted_;
};

}  // namespace asmc::rt::verify
