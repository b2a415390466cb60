#include "lowering/reductions/operation_contents.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"

namespace asmc::reductions {
namespace {

namespace op = sema::op;
using sema::Operand;
using sema::Operation;
using sema::Yield;

/// Their operands are only shown.
constexpr const Operation* kOutputs[] = {&op::kPrint, &op::kWriteFile,  &op::kAppendFile,
                                         &op::kDebug, &op::kNativeRule, &op::coreasm::kWarn};

/// With the operand whose items may come in any order, even in a list.
constexpr std::pair<const Operation*, std::size_t> kIgnoreOrder[] = {
    {&op::kHasKind, 0},
    {&op::kItemCount, 0},
    {&op::kContains, 0},
    {&op::kToSet, 0},
    {&op::kToBag, 0},
    {&op::asmetal::kCount, 0},
    {&op::coreasm::kSize, 0},
    {&op::coreasm::kCardinality, 0},
    {&op::coreasm::kMemberOf, 1},
    {&op::coreasm::kSubset, 0},
    {&op::coreasm::kSubset, 1},
    {&op::coreasm::kDomain, 0},
    {&op::coreasm::kRange, 0},
    {&op::coreasm::kPowerset, 0},
    {&op::coreasm::kKeepKind, 1}};

/// They are never given a set, or else fail.
constexpr const Operation* kOnLists[] = {&op::kAppend,
                                         &op::coreasm::kCons,
                                         &op::coreasm::kEnqueue,
                                         &op::coreasm::kHead,
                                         &op::coreasm::kLast,
                                         &op::coreasm::kTail,
                                         &op::coreasm::kAllButLast,
                                         &op::coreasm::kTake,
                                         &op::coreasm::kDrop,
                                         &op::coreasm::kNth,
                                         &op::coreasm::kSetNth,
                                         &op::coreasm::kReverse,
                                         &op::coreasm::kRemoveFirst};

/// They list the items of any collection.
constexpr const Operation* kListings[] = {&op::kToList, &op::coreasm::kEntries,
                                          &op::coreasm::kJoin};

/// They make a map, or change one, and never have to pick one of two pairs by its place in a set.
constexpr const Operation* kMapMakers[] = {&op::kMakeMap,
                                           &op::asmetal::kAssign,
                                           &op::asmetal::kMerge,
                                           &op::coreasm::kAddPairs,
                                           &op::coreasm::kTabulate,
                                           &op::coreasm::kPairsToMap,
                                           &op::coreasm::kRemovePairs};

constexpr const Operation* kLookups[] = {&op::asmetal::kLookUp, &op::coreasm::kApplyCollection,
                                         &op::coreasm::kApplyOther};

/// They need the machine, but not for the names of elements.
constexpr const Operation* kAnonymous[] = {&op::coreasm::kSubset, &op::coreasm::kIsRule,
                                           &op::coreasm::kIsFunction};

bool is_scalar(Yield yield) { return yield <= Yield::Range; }
bool is_sorted(Yield yield) { return yield >= Yield::Set && yield <= Yield::Collection; }

class Application {
 public:
  Application(const Operation& operation, std::vector<Contents> operands, Span span)
      : operation_(operation), operands_(std::move(operands)), span_(span) {}

  Outcome outcome() && {
    if (is_one_of(kOutputs)) return {};
    if (is(op::kFormat) || is(op::kQuote)) return {text_of(all())};
    if (is(op::kPlus)) return {sum()};
    settle_operands();
    Contents result = is_scalar(operation_.yield()) ? scalar() : composite();
    return {std::move(result), std::move(biases_)};
  }

 private:
  bool is(const Operation& operation) const { return &operation_ == &operation; }
  bool is_one_of(llvm::ArrayRef<const Operation*> operations) const {
    return llvm::is_contained(operations, &operation_);
  }

  Contents all() const {
    Contents all;
    for (const Contents& operand : operands_) all.include(operand);
    return all;
  }

  Contents text_of(const Contents& value) const {
    Contents text = any_string();
    text.bias = value.bias;
    text.bias.include({.value = value.elements, .origin = span_, .reason = kUsesNames});
    include(text.bias.value, value.bias.order);
    return text;
  }

  Contents sum() const {
    Contents sum = all();
    if (operands_[0].is_string) sum.include(text_of(operands_[1]));
    if (operands_[1].is_string) sum.include(text_of(operands_[0]));
    return sum;
  }

  void settle_operands() {
    // Of the pairs with one key, a map keeps the last.
    const bool keeps_last = is(op::coreasm::kKeepKind) && operands_[0].has_map;
    for (std::size_t index = 0; index < operands_.size(); ++index) {
      Bias bias = std::exchange(operands_[index].bias, {});
      if (!keeps_last && llvm::is_contained(kIgnoreOrder, std::pair(&operation_, index))) {
        bias.order.clear();
      }
      biases_.push_back(std::move(bias));
    }
  }

  void object(const Families& families, const char* reason) {
    biases_.push_back({.value = families, .origin = span_, .reason = reason});
  }

  void object_to_sets() {
    for (std::size_t index = 0; index < operands_.size(); ++index) {
      if (operation_.operand(index) == Operand::Item) continue;
      object(operands_[index].sorted_by.front(), kTakesInOrder);
    }
  }

  Contents scalar() {
    if (is(op::asmetal::kIndexOf)) object(operands_[0].sorted_by.front(), kTakesInOrder);
    if (operation_.has(sema::kUsesMachine | sema::kMatchesRegex) && !is_one_of(kAnonymous)) {
      for (std::size_t index = 0; index < operands_.size(); ++index) {
        if (operation_.operand(index) == Operand::Any)
          object(operands_[index].elements, kUsesNames);
      }
    }
    return operation_.yield() == Yield::String ? any_string() : Contents();
  }

  Contents composite() {
    if (is(op::coreasm::kRememberType)) return {};
    if (is(op::coreasm::kAsUniverse)) return operands_[0];
    const bool changes_map = is(op::coreasm::kAddPairs) || is(op::coreasm::kRemovePairs);
    if (changes_map && !operands_[0].has_map) return {};
    if (is_one_of(kMapMakers)) return map();
    if (is_one_of(kLookups)) {
      Contents found = operands_[0].item();
      found.include(found.item());
      return found;
    }
    if (is_sorted(operation_.yield())) return items().in_set();
    if (is_one_of(kListings)) {
      Contents list = is(op::coreasm::kEntries) ? entries().in_list() : items().in_list();
      list.bias.include(
          {.order = all().sorted_by.front(), .origin = span_, .reason = kTakesInOrder});
      return list;
    }
    if (!is_one_of(kOnLists)) object_to_sets();
    if (is(op::kItemOrUndef)) return operands_[0].item();
    if (is(op::kToMap)) return map();
    if (operation_.yield() == Yield::Item) return items();
    if (operation_.yield() != Yield::Any) return items().in_list();
    Contents unknown = all().blurred();
    unknown.include(any_string());
    unknown.has_map = true;
    return unknown;
  }

  /// The pairs of a map, or pairs with the items of another collection.
  Contents entries() const {
    Contents pairs = operands_[0].item();
    pairs.include(pairs.in_list());
    return pairs;
  }

  Contents map() const {
    Contents pairs = is(op::kMakeMap) ? all() : entries();
    for (const Contents& operand : llvm::drop_begin(operands_, is(op::kMakeMap) ? 0 : 1)) {
      if (is(op::asmetal::kAssign)) pairs.include(operand.in_list());
      if (is(op::asmetal::kMerge) || is(op::coreasm::kAddPairs)) pairs.include(operand.item());
    }
    pairs.has_map = true;
    return pairs.in_set();
  }

  Contents items() const {
    Contents items;
    bool is_declared = false;
    for (std::size_t index = 0; index < operands_.size(); ++index) {
      const Operand operand = operation_.operand(index);
      if (operand != Operand::Item && operand != Operand::Items) continue;
      items.include(operand == Operand::Item ? operands_[index] : operands_[index].item());
      is_declared = true;
    }
    if (is_declared) return items;
    if (is(op::kIntRange) || is(op::asmetal::kRealRange)) return {};
    if (is(op::asmetal::kPowerset) || is(op::coreasm::kPowerset)) return all().item().in_set();
    if (is(op::asmetal::kSplit)) return any_string();
    return all().blurred();
  }

  const Operation& operation_;
  std::vector<Contents> operands_;
  Span span_;
  std::vector<Bias> biases_;
};

}  // namespace

Outcome outcome_of(const Operation& operation, std::vector<Contents> operands, Span span) {
  return Application(operation, std::move(operands), span).outcome();
}

}  // namespace asmc::reductions
