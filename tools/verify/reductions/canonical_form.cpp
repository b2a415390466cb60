// A packed state lists only the locations that differ from the first initial state. That one is
// symmetric, so to permute a state is to permute those.
#include "tools/verify/reductions/canonical_form.h"

#include <algorithm>
#include <utility>

#include "tools/verify/renaming.h"

namespace asmc::rt::verify {
namespace {

bool is_sorted(Kind kind) { return kind >= Kind::Set && kind <= Kind::Map; }

}  // namespace

CanonicalForm::CanonicalForm(const SymmetryPlan& plan, Dictionary& dictionary,
                             const ModelInfo& model)
    : plan_(plan), dictionary_(dictionary), programs_(model.scheduling.program) {
  for (const std::uint32_t permanent : dictionary.permanent_elements()) {
    numbers_.emplace_back(permanent, kNone);
  }
  fresh_kins_.resize(numbers_.size(), kNoKin);
  for (std::uint32_t kin = 0; kin < plan.kins.size(); ++kin) {
    const auto& [family, named] = plan.kins[kin];
    if (named.empty()) fresh_kins_[family] = kin;
    for (const std::uint32_t index : named) {
      numbers_[family][index] = static_cast<std::uint32_t>(elements_.size());
      elements_.push_back({Word::element(family, index), kin});
    }
  }
}

Bits CanonicalForm::of(Bits state) {
  dictionary_.catch_up();
  if (!gather(state) || !find_images()) return state;
  permuted_.assign(state.begin(), state.end());
  permute();
  return permuted_;
}

std::uint32_t CanonicalForm::number_of(Word element) {
  const std::uint32_t family = element.family();
  std::vector<std::uint32_t>& numbers = numbers_[family];
  while (element.index() >= numbers.size()) {
    if (fresh_kins_[family] == kNoKin) return kNone;
    const Word fresh = Word::element(family, static_cast<std::uint32_t>(numbers.size()));
    numbers.push_back(static_cast<std::uint32_t>(elements_.size()));
    elements_.push_back({fresh, fresh_kins_[family]});
  }
  return numbers[element.index()];
}

void CanonicalForm::add_twigs(const Value& value, std::uint32_t position, Tree& tree) {
  std::vector<Twig>& twigs = tree.twigs;
  std::vector<std::size_t> open{0};
  // A part without points becomes a share of its parent's constant.
  const auto close = [&](std::size_t index) {
    if (index + 1 != twigs.size() || twigs[index].point != Twig::kNoPoint) return;
    twigs[open.back()].constant += share_of(mixed(twigs[index].constant), twigs[index].position);
    twigs.pop_back();
  };
  walk(
      value,
      [&](const Value& part, Position place) {
        Twig twig{.position = position,
                  .parent = static_cast<std::uint32_t>(twigs.size() - open.back())};
        if (place.parent != nullptr) {
          twig.position =
              is_sorted(place.parent->kind()) ? 0 : static_cast<std::uint32_t>(place.index);
        }
        const Word word = part.word();
        tree.holds_opening |= word == Word::code(plan_.opening);
        if (word.has(Word::Tag::Element)) twig.point = number_of(word);
        twig.constant = part.holds_items() ? ~static_cast<std::uint64_t>(part.kind())
                        : part.is_object() ? hash(part)
                                           : mixed(static_cast<std::uint64_t>(word.bits));
        twigs.push_back(twig);
        if (part.holds_items()) {
          open.push_back(twigs.size() - 1);
        } else {
          close(twigs.size() - 1);
        }
        return part.holds_items();
      },
      [&](const Value&) {
        const std::size_t index = open.back();
        open.pop_back();
        close(index);
      });
}

const CanonicalForm::Tree& CanonicalForm::tree_of(Fact fact) {
  const Variable& variable = *fact.variable;
  if (variable.number >= trees_.size()) trees_.resize(variable.number + 1);
  std::vector<Tree>& trees = trees_[variable.number];
  if (fact.code >= trees.size()) trees.resize(fact.code + 1);
  Tree& tree = trees[fact.code];
  if (std::exchange(tree.is_made, true)) return tree;
  tree.twigs.push_back({.constant = mixed(variable.function)});
  std::uint32_t position = 0;
  for (const Value& argument : variable.arguments) add_twigs(argument, position++, tree);
  add_twigs(variable.values[fact.code], position, tree);
  if (tree.twigs.size() == 1) tree.twigs = {};
  return tree;
}

bool CanonicalForm::gather(Bits state) {
  for (const std::uint32_t number : mentioned_) elements_[number].point = Twig::kNoPoint;
  mentioned_.clear();
  kins_.clear();
  facts_.clear();
  forest_.clear();
  // The opening is the one program that the first state has.
  bool has_left_opening = plan_.opening == kNone;
  for (Variable& variable : dictionary_.variables()) {
    const Fact fact{&variable, variable.code_in(state)};
    if (fact.code == 0) continue;
    const Tree& tree = tree_of(fact);
    if (tree.holds_opening) return false;
    has_left_opening = has_left_opening || (variable.function == programs_ &&
                                            variable.values[0] == Word::code(plan_.opening));
    if (!tree.twigs.empty()) facts_.push_back(fact);
    for (Twig twig : tree.twigs) {
      if (twig.point != Twig::kNoPoint) {
        Element& element = elements_[twig.point];
        if (element.point == Twig::kNoPoint) {
          element.point = static_cast<Point>(mentioned_.size());
          mentioned_.push_back(twig.point);
          kins_.push_back(element.kin);
        }
        twig.point = element.point;
      }
      forest_.push_back(twig);
    }
  }
  return has_left_opening;
}

// The elements that a state mentions become the first of their kin.
bool CanonicalForm::find_images() {
  bool moves_any = false;
  std::uint32_t kin = kNoKin;
  std::uint32_t rank = 0;
  for (const Point point : labelling_.order(forest_, kins_)) {
    Element& element = elements_[mentioned_[point]];
    rank = std::exchange(kin, element.kin) == element.kin ? rank + 1 : 0;
    const auto& [family, named] = plan_.kins[kin];
    element.image = Word::element(
        family, named.empty() ? dictionary_.permanent_elements()[family] + rank : named[rank]);
    moves_any |= element.image != element.word;
  }
  return moves_any;
}

void CanonicalForm::permute() {
  const auto image = [&](Word word) {
    const std::uint32_t number = number_of(word);
    return number == kNone ? word : elements_[number].image;
  };
  const auto is_moved = [&](const Twig& twig) {
    return twig.point != Twig::kNoPoint &&
           elements_[twig.point].image != elements_[twig.point].word;
  };
  permuted_.resize(std::max(permuted_.size(), dictionary_.width()));
  for (const Fact fact : facts_) {
    if (std::ranges::none_of(tree_of(fact).twigs, is_moved)) continue;
    fact.variable->toggle(permuted_, fact.code);
    arguments_.clear();
    for (const Value& argument : fact.variable->arguments) {
      arguments_.push_back(renamed(argument, image));
    }
    Variable& target = arguments_ == fact.variable->arguments
                           ? *fact.variable
                           : dictionary_.variable(fact.variable->function, items_of(arguments_));
    const Code code = dictionary_.code(target, renamed(fact.variable->values[fact.code], image));
    permuted_.resize(std::max(permuted_.size(), dictionary_.width()));
    target.toggle(permuted_, code);
  }
}

}  // namespace asmc::rt::verify
