// What operators and matches expect. Where that is of a parameter without an annotation, it is held
// against the arguments of each call, once all bodies have been seen.
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// Tells whether a routine can make nothing of a value of some type. That is so if it is sure to
/// use it wrongly, or if it has no right use for it at all. A routine that tests what it was given
/// has such a use.
class DemandSearch {
 public:
  explicit DemandSearch(const TypeTable& table) : table_(table) {}

  /// The demand that the type fails, or null.
  const Demand* failed(const Parameter& parameter, TypeRef type) {
    const auto [verdict, is_new] = verdicts_.try_emplace({&parameter, type}, nullptr);
    if (!is_new || path_.size() == kLongestPath) return verdict->second;
    path_.insert(&parameter);
    verdict->second = search(parameter, type);
    path_.erase(&parameter);
    return verdict->second;
  }

 private:
  static constexpr std::size_t kLongestPath = 200;

  const Demand* search(const Parameter& parameter, TypeRef type) {
    const Demand* first = nullptr;
    std::set<const ast::Term*> useless;
    for (const Demand& demand : parameter.demands) {
      const Demand* cause = nullptr;
      if (demand.handed_to != nullptr) {
        cause = failed(*demand.handed_to, type);
        if (cause == nullptr && !path_.contains(demand.handed_to)) continue;
      } else if (!fits_none(table_, type, demand.types)) {
        continue;
      } else if (!demand.complaint.empty()) {
        cause = &demand;
      }
      if (cause != nullptr && !demand.is_conditional) return cause;
      useless.insert(demand.use);
      if (first == nullptr) first = cause;
    }
    return useless.size() == parameter.uses ? first : nullptr;
  }

  const TypeTable& table_;
  std::map<std::pair<const Parameter*, TypeRef>, const Demand*> verdicts_;
  std::set<const Parameter*> path_;
};

}  // namespace

bool fits_none(const TypeTable& table, TypeRef type, const TypeRefs& types) {
  return llvm::all_of(types, [&](TypeRef due) { return table.fit(type, due) == Fit::No; });
}

void expect(Checker& checker, const ast::Term& term, const TypeRefs& types, const std::string& what,
            const std::string& wanted) {
  if (!checker.is_last_pass) return;
  const TypeRef stated = checker.known(term).stated;
  if (fits_none(checker.table, stated, types)) {
    checker.diagnostics().report(term.span, diag::coreasm::kUnfitValue, what, wanted,
                                 "this is " + describe_value(stated));
  }
  add_demand(checker, {.use = &term, .types = types, .complaint = what + " must be " + wanted});
}

void expect(Checker& checker, const ast::Term& term, Kind kind, const std::string& what) {
  const TypeRef type = checker.table.basic(kind);
  expect(checker, term, {type}, what, describe_value(type));
}

void add_demand(Checker& checker, Demand demand) {
  const auto used = checker.parameter_uses.find(demand.use);
  if (used == checker.parameter_uses.end() || used->second->due) return;
  demand.is_conditional = checker.conditions != 0;
  used->second->demands.push_back(std::move(demand));
}

void report_handings(Checker& checker) {
  DemandSearch search(checker.table);
  for (const Handing& handing : checker.handings) {
    const TypeRef type = checker.known(*handing.argument).stated;
    const Demand* demand = search.failed(*handing.parameter, type);
    if (demand == nullptr) continue;
    checker.diagnostics()
        .report(handing.argument->span, diag::coreasm::kUnusableArgument, handing.callee->name,
                handing.parameter->syntax->name.text, describe_value(type))
        .note(demand->use->span, demand->complaint);
  }
}

}  // namespace asmc::sema::coreasm::typing
