// The type of a match, and the arms that types show to be dead or missing.
#include "absl/strings/str_join.h"
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/arms.h"
#include "sema/coreasm/typing/coverage.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// The one data type of the arms, or null. Warns if there are several.
TypeRef matched_type(Checker& checker, const std::vector<TypedArm>& arms, bool is_subject_known) {
  const TypedArm* first = nullptr;
  for (const TypedArm& arm : arms) {
    if (!arm.type->is(Kind::Data) || (is_subject_known && !arm.flaw.empty())) continue;
    if (first == nullptr) first = &arm;
    if (arm.type->symbol == first->type->symbol) continue;
    checker.diagnostics()
        .report(arm.head.pattern->span, diag::coreasm::kMixedArms, arm.type->symbol->name,
                first->type->symbol->name)
        .note(first->head.pattern->span, "the earlier arm is here");
    return nullptr;
  }
  return first != nullptr ? first->type : nullptr;
}

/// What the arms are expected to cover. Null where a match may as well be a mere selection.
TypeRef type_to_cover(Checker& checker, TypeRef stated, const std::vector<TypedArm>& arms) {
  const auto some_arm = [&](const auto& test) {
    return llvm::any_of(arms, [&](const TypedArm& arm) { return test(*arm.head.pattern); });
  };
  const bool is_finite = stated->is(Kind::Boolean) ||
                         (stated->is(Kind::Element) && stated->symbol->kind == SymbolKind::Enum);
  const bool splits_list = stated->is(Kind::List) && some_arm([&](const ast::Pattern& pattern) {
                             const std::optional<ListShape> shape =
                                 list_shape(checker.context, pattern);
                             return ast::isa<ast::ConsPattern>(pattern) ||
                                    (shape && shape->tag == nullptr && shape->fields.empty());
                           });
  return stated->is(Kind::Data) || is_finite || splits_list ? stated : nullptr;
}

bool mentions_tag(Checker& checker, const TypedArm& arm) {
  bool found = false;
  ast::walk(*arm.head.pattern, [&](const ast::Node& node) {
    const auto* pattern = ast::dyn_cast<ast::Pattern>(&node);
    const auto shape = pattern != nullptr ? list_shape(checker.context, *pattern) : std::nullopt;
    found |= shape && shape->tag != nullptr;
  });
  return found;
}

/// An unknown tag, or the wrong number of fields, which is an error of its own.
bool has_bad_constructor(Checker& checker, const TypedArm& arm) {
  bool found = false;
  ast::walk(*arm.head.pattern, [&](const ast::Node& node) {
    const auto* pattern = ast::dyn_cast<ast::ConstructorPattern>(&node);
    if (pattern == nullptr) return;
    const std::optional<ListShape> shape = list_shape(checker.context, *pattern);
    found |= !shape || shape->fields.size() != variant_for(checker, *shape->tag).types.size();
  });
  return found;
}

void warn_of_gaps(Checker& checker, const ast::Term& subject, const std::vector<TypedArm>& arms,
                  TypeRef type) {
  std::vector<ArmHead> heads;
  for (const TypedArm& arm : arms) heads.push_back(arm.head);
  std::optional<Gap> gap;
  if (const ast::CollectionTerm* tuple = as_tuple(subject); tuple != nullptr && type == nullptr) {
    if (llvm::none_of(arms, [&](const TypedArm& arm) { return mentions_tag(checker, arm); }))
      return;
    gap = find_gap_in_tuple(checker.context, heads, tuple->elements.size());
  } else {
    if (type == nullptr) type = type_to_cover(checker, checker.known(subject).stated, arms);
    if (type != nullptr) gap = find_gap(checker.context, heads, type);
  }
  if (!gap) return;
  Diagnostics& diagnostics = checker.diagnostics();
  if (!gap->missing_tags.empty()) {
    diagnostics
        .report(subject.span, diag::coreasm::kMissingTag, type->symbol->name,
                "'" + absl::StrJoin(gap->missing_tags, "', '") + "'")
        .hint("it misses " + gap->value);
    return;
  }
  Diagnostic& warning = diagnostics.report(subject.span, diag::coreasm::kMissedValue, gap->value);
  if (llvm::any_of(heads, [](const ArmHead& head) { return head.is_guarded; })) {
    warning.hint("an arm with 'when' may not fire, so it covers nothing");
  }
}

void warn_of_typed_arms(Checker& checker, const ast::Term& subject, std::vector<TypedArm> arms,
                        bool has_otherwise) {
  const TypeRef stated = checker.known(subject).stated;
  TypeRefs types;
  std::vector<std::string> names;
  for (const TypedArm& arm : arms) {
    if (llvm::is_contained(types, arm.type)) continue;
    types.push_back(arm.type);
    names.push_back(spelling(arm.type));
  }
  if (!has_otherwise) {
    const std::string wanted = absl::StrJoin(names, " or ");
    add_demand(
        checker,
        {.use = &subject, .types = types, .complaint = "the arms of this match are for " + wanted});
    if (fits_none(checker.table, stated, types)) {
      checker.diagnostics().report(subject.span, diag::coreasm::kNoArmMatches,
                                   describe_value(stated), wanted);
      return;
    }
  }
  const TypeRef type = matched_type(checker, arms, stated->is(Kind::Data));
  for (TypedArm& arm : arms) {
    const Symbol* constant = constant_of(checker.context, *arm.head.pattern);
    if (type != nullptr && constant != nullptr && constant->data_type == type->symbol) {
      arm.flaw = bare_tag_hint(checker, *constant);
    }
    if (arm.flaw.empty()) continue;
    checker.diagnostics().report(arm.head.pattern->span, diag::coreasm::kDeadArm).hint(arm.flaw);
  }
  const bool is_malformed =
      llvm::any_of(arms, [&](const TypedArm& arm) { return has_bad_constructor(checker, arm); });
  if (!has_otherwise && !is_malformed) warn_of_gaps(checker, subject, arms, type);
}

void check_match(Checker& checker, const auto& match, const auto& check_body) {
  infer(checker, *match.subject);
  std::vector<TypedArm> arms;
  {
    const Conditional conditional(checker);
    for (const auto& arm : match.arms) {
      const LocalScope scope(checker);
      arms.push_back(bind_arm(checker, *match.subject, {arm.pattern, arm.guard != nullptr}));
      check_guard(checker, arm.guard);
      check_body(*arm.body);
    }
    if (match.otherwise != nullptr) check_body(*match.otherwise);
  }
  if (checker.is_last_pass && !arms.empty()) {
    warn_of_typed_arms(checker, *match.subject, std::move(arms), match.otherwise != nullptr);
  }
}

}  // namespace

Inferred infer(Checker& checker, const ast::MatchTerm& term) {
  Inferred joined = checker.nothing();
  check_match(checker, term,
              [&](const ast::Term& body) { joined = checker.join(joined, infer(checker, body)); });
  return joined;
}

void check(Checker& checker, const ast::MatchRule& rule) {
  check_match(checker, rule, [&](const ast::Rule& body) { check(checker, body); });
}

}  // namespace asmc::sema::coreasm::typing
