// The types that patterns bind, and the arms that types show to be dead or missing.
#include "absl/strings/str_join.h"
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/coreasm/patterns.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/coverage.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// Binds the variables of one arm.
class ArmBinder {
 public:
  explicit ArmBinder(Checker& checker)
      : checker_(checker), table_(checker.table), first_local_(checker.locals.size()) {}

  /// Gives the type of what the pattern can match.
  TypeRef bind(const ast::Pattern& pattern, const Inferred& value) {
    const TypeRef type = bind_parts(pattern, value);
    if (table_.fit(value.stated, type) == Fit::No) {
      const Symbol* tag = constant_of(checker_.context, pattern);
      note_flaw(type->is(Kind::Tag) && tag != nullptr && value.stated->is(Kind::Data)
                    ? bare_tag_hint(checker_, *tag)
                    : one_line_text(checker_.context.sources, pattern.span) + " is not " +
                          describe_value(value.stated));
    }
    return type;
  }

  void note_flaw(std::string why) {
    if (flaw.empty()) flaw = std::move(why);
  }

  /// Why it can never match, if that is so.
  std::string flaw;

 private:
  TypeRef bind_parts(const ast::Pattern& pattern, const Inferred& value) {
    Context& context = checker_.context;
    if (const Symbol* constant = constant_of(context, pattern))
      return constant_type(checker_, *constant).stated;
    if (const std::optional<ListShape> shape = list_shape(context, pattern)) {
      return shape->tag != nullptr ? bind_tagged(pattern, *shape, value)
                                   : bind_list(shape->fields, value);
    }
    if (const auto* given = ast::dyn_cast<ast::ValuePattern>(&pattern)) {
      const TypeRef type = infer(checker_, *given->value).stated;
      return type->has_parameters || type->is(Kind::Never) ? table_.any() : type;
    }
    if (const auto* cons = ast::dyn_cast<ast::ConsPattern>(&pattern)) {
      const Inferred item = items_if(Kind::List, value);
      bind(*cons->head, item);
      bind(*cons->tail, derive([&](TypeRef type) { return table_.list_of(type); }, item));
      return table_.basic(Kind::List);
    }
    if (const auto* set = ast::dyn_cast<ast::SetPattern>(&pattern)) {
      for (const ast::Pattern* element : set->elements) bind(*element, items_if(Kind::Set, value));
      return table_.basic(Kind::Set);
    }
    if (const auto* name = ast::dyn_cast<ast::NamePattern>(&pattern)) bind_name(name->name, value);
    if (const auto* unknown = ast::dyn_cast<ast::ConstructorPattern>(&pattern))
      bind_unknown(unknown->fields);
    return ast::isa<ast::RegexPattern>(pattern) ? table_.basic(Kind::String) : table_.any();
  }

  void bind_name(const ast::Name& name, const Inferred& value) {
    const Local* earlier = checker_.find_local(name.text);
    if (earlier != nullptr && earlier >= checker_.locals.data() + first_local_) return;
    if (earlier != nullptr && earlier->parameter != nullptr) {
      checker_.diagnostics()
          .report(name.span, diag::coreasm::kHiddenParameter, name.text)
          .note(earlier->parameter->syntax->name.span, "the parameter is declared here")
          .hint("write '(" + name.text + ")' to match its value, or choose another name");
    }
    checker_.bind(name, value);
  }

  Inferred items_if(Kind kind, const Inferred& value) {
    return derive(
        [&](TypeRef type) {
          return type->is(kind) || type->is(Kind::Never) ? table_.item_of(type) : table_.any();
        },
        value);
  }

  void bind_unknown(llvm::ArrayRef<const ast::Pattern*> patterns) {
    for (const ast::Pattern* pattern : patterns) bind(*pattern, checker_.unknown());
  }

  /// A plain list may match too, so its fields are proved only if the whole is.
  void bind_fields(llvm::ArrayRef<const ast::Pattern*> patterns, Symbol& type,
                   const Variant& variant, const Inferred& value) {
    const auto is_own = [&](TypeRef whole) {
      return whole->is(Kind::Data) && whole->symbol == &type;
    };
    const TypeRefs stated =
        table_.fields_of(is_own(value.stated) ? value.stated : table_.bare_data(type), variant);
    const TypeRefs proved =
        is_own(value.proved)
            ? table_.fields_of(value.proved, variant)
            : TypeRefs(stated.size(), value.proved->is(Kind::Never) ? value.proved : table_.any());
    for (std::size_t index = 0; index < patterns.size(); ++index) {
      const auto* given = ast::dyn_cast<ast::ValuePattern>(patterns[index]);
      if (given != nullptr && ast::isa<ast::UndefLiteral>(given->value) &&
          !variant.types[index]->is(Kind::Any)) {
        note_flaw("this field is never undef");
      }
      bind(*patterns[index], {stated[index], proved[index]});
    }
  }

  TypeRef bind_tagged(const ast::Pattern& pattern, const ListShape& shape, const Inferred& value) {
    const Variant& variant = variant_for(checker_, *shape.tag);
    if (variant.types.size() == shape.fields.size()) {
      bind_fields(shape.fields, *shape.tag->data_type, variant, value);
    } else {
      bind_unknown(shape.fields);
      // In the other spelling this is an error.
      if (ast::isa<ast::ListPattern>(pattern)) {
        note_flaw("'" + shape.tag->name + "' has " + count_of(variant.types.size(), "field"));
      }
    }
    return table_.bare_data(*shape.tag->data_type);
  }

  TypeRef bind_list(llvm::ArrayRef<const ast::Pattern*> patterns, const Inferred& value) {
    const TypeRef whole = value.sharpest();
    const Layout* layout = whole->is(Kind::Data) ? &table_.layouts.at(whole->symbol) : nullptr;
    if (layout == nullptr || !layout->is_product()) {
      for (const ast::Pattern* pattern : patterns) bind(*pattern, items_if(Kind::List, value));
    } else if (const Variant& variant = layout->variants.front();
               variant.types.size() != patterns.size()) {
      bind_unknown(patterns);
      if (value.stated == whole) {
        note_flaw("'" + whole->symbol->name + "' has " + count_of(variant.types.size(), "field"));
      }
    } else if (value.stated->symbol == whole->symbol) {
      bind_fields(patterns, *whole->symbol, variant, value);
    } else {
      const TypeRefs fields = table_.fields_of(whole, variant);
      for (const auto& [pattern, field] : llvm::zip(patterns, fields))
        bind(*pattern, {table_.any(), field});
    }
    return table_.basic(Kind::List);
  }

  Checker& checker_;
  TypeTable& table_;
  std::size_t first_local_;
};

struct TypedArm {
  ArmHead head;
  TypeRef type;
  std::string flaw;
};

const ast::CollectionTerm* as_tuple(const ast::Term& subject) {
  const auto* list = ast::dyn_cast<ast::CollectionTerm>(&subject);
  return list != nullptr && list->collection == ast::Collection::Sequence ? list : nullptr;
}

/// The parts of `match [a, b]` each keep their own type.
TypedArm bind_arm(Checker& checker, const ast::Term& subject, ArmHead head) {
  ArmBinder binder(checker);
  const ast::CollectionTerm* tuple = as_tuple(subject);
  const std::optional<ListShape> shape = list_shape(checker.context, *head.pattern);
  if (tuple == nullptr || !shape || shape->tag != nullptr ||
      shape->fields.size() != tuple->elements.size()) {
    const TypeRef type = binder.bind(*head.pattern, checker.known(subject));
    return {head, type, binder.flaw};
  }
  for (const auto& [pattern, part] : llvm::zip(shape->fields, tuple->elements)) {
    binder.bind(*pattern, Inferred(checker.known(*part)));
  }
  return {head, checker.table.basic(Kind::List), binder.flaw};
}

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
