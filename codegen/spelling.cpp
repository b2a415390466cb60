#include "codegen/spelling.h"

#include <utility>

#include "absl/strings/str_replace.h"
#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

namespace op = loops::op;
using Spelt = std::pair<const sema::Operation*, const char*>;

constexpr Spelt kOperators[] = {
    {&op::kIntEqual, "=="},  {&op::kWordEqual, "=="},     {&op::kNegation, "!"},
    {&op::kBoolEqual, "=="}, {&op::kMaybeIntEqual, "=="}, {&op::kSum, "+"},
    {&op::kDifference, "-"}, {&op::kProduct, "*"},        {&op::kOpposite, "-"},
    {&op::kQuotient, "/"},   {&op::kRemainder, "%"},      {&op::kLess, "<"},
    {&op::kAtMost, "<="},    {&op::kGreater, ">"},        {&op::kAtLeast, ">="}};

constexpr Spelt kOtherNames[] = {{&op::kViewedIntSum, "views::sum<rt::views::Total::Number>"},
                                 {&op::kViewedRealSum, "views::sum<rt::views::Total::Real>"},
                                 {&op::kViewedNumberSum, "views::sum<rt::views::Total::Number>"},
                                 {&op::kConstantItem, "item_at"},
                                 {&op::kQuotient32, "quotient<std::uint32_t>"},
                                 {&op::kQuotient64, "quotient<std::uint64_t>"},
                                 {&op::kRemainder32, "remainder<std::uint32_t>"},
                                 {&op::kRemainder64, "remainder<std::uint64_t>"}};

constexpr const sema::Operation* kTakeWords[] = {
    &op::kSend,           &op::kOldest,          &op::kAnswer,
    &op::kServe,          &op::kBeginOnlyStrand, &op::kPush,
    &op::kKeepRow,        &op::kViewedCount,     &op::kViewedColumnCount,
    &op::kViewedIntSum,   &op::kViewedRealSum,   &op::kViewedNumberSum,
    &op::kSendWithHandle, &op::kKeepCallback,    &op::kConstruct,
    &op::kJoinStrings,    &op::kLocalAt,         &op::kLocalWordAt,
    &op::kLocalPut};

}  // namespace

Spelling spelling_of(const sema::Operation& operation) {
  for (const auto& [known, symbol] : kOperators) {
    if (known == &operation) return {.text = symbol, .is_operator = true};
  }
  const bool takes_words = llvm::is_contained(kTakeWords, &operation);
  for (const auto& [known, name] : kOtherNames) {
    if (known == &operation) return {.text = name, .takes_words = takes_words};
  }
  return {.text = absl::StrReplaceAll(std::string(operation.name()), {{".", "::"}}),
          .takes_words = takes_words};
}

}  // namespace asmc::codegen
