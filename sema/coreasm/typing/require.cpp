// Holds a value against the place that it goes to.
//
// What is due is pushed into the term as far as it can go: into the branches of an `if`, the items
// of a list, the fields of a constructor. So a complaint points at the very part that is wrong, and
// a check covers only the part that is unknown.
#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/common.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/conditions.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/literals.h"

namespace asmc::sema::coreasm::typing {
namespace {

Due part_of(const Due& whole, TypeRef type, const std::string& part) {
  Due due = whole;
  due.type = type;
  due.admits_undef = true;
  if (due.force != Force::Initial) due.what = part + " " + whole.what;
  return due;
}

class Requirement {
 public:
  Requirement(Checker& checker, bool adds_checks) : checker_(checker), adds_checks_(adds_checks) {}

  void hold(const ast::Term& term, const Due& due) {
    if (due.is_erased && due.admits_undef &&
        checker_.table.fit(checker_.known(term).proved, due.type) == Fit::Yes) {
      return;
    }
    const bool was_literal =
        std::exchange(is_in_literal_, is_in_literal_ && ast::isa<ast::CollectionTerm>(term));
    const bool is_pushed = push(term, due);
    is_in_literal_ = was_literal;
    if (!is_pushed) hold_whole(term, due);
  }

 private:
  bool push(const ast::Term& term, const Due& due) {
    return llvm::TypeSwitch<const ast::Term*, bool>(&term)
        .Case<ast::ConditionalTerm, ast::MatchTerm, ast::LetTerm, ast::CollectionTerm, ast::MapTerm,
              ast::ComprehensionTerm, ast::BinaryTerm, ast::ApplyTerm>(
            [&](const auto* construct) { return push_into(*construct, due); })
        .Default([](const ast::Term*) { return false; });
  }

  bool push_into(const ast::ConditionalTerm& term, const Due& due) {
    const Conditional conditional(checker_);
    hold(*term.then_term, due);
    hold(*term.else_term, due);
    return true;
  }

  bool push_into(const ast::MatchTerm& term, const Due& due) {
    // One that matches nothing gives undef.
    if (term.otherwise == nullptr && !due.admits_undef) return false;
    const Conditional conditional(checker_);
    for (const auto& arm : term.arms) hold(*arm.body, due);
    if (term.otherwise != nullptr) hold(*term.otherwise, due);
    return true;
  }

  bool push_into(const ast::LetTerm& term, const Due& due) {
    hold(*term.body, due);
    return true;
  }

  bool push_into(const ast::CollectionTerm& term, const Due& due) {
    if (due.type->is(Kind::Data)) {
      return term.collection == ast::Collection::Sequence && push_into_fields(term, due);
    }
    if (!due.type->is(kind_for(term.collection))) return false;
    const Due item = part_of(due, due.type->arguments[0], "an item of");
    for (const ast::Term* element : term.elements) hold(*element, item);
    return true;
  }

  /// A data value that is written as a list.
  bool push_into_fields(const ast::CollectionTerm& term, const Due& due) {
    const Layout& layout = checker_.table.layouts.at(due.type->symbol);
    llvm::ArrayRef<const ast::Term*> items = term.elements;
    const Variant* variant = &layout.variants.front();
    if (!layout.is_product()) {
      if (items.empty() || !is_literal(*items.front())) return false;
      const Inferred& first = checker_.known(*items.front());
      if (!first.stated->is(Kind::Tag))
        return refuse(term, due, "a list that does not start with a tag");
      if (first.tag->data_type != due.type->symbol) {
        return refuse(term, due, "of type " + first.tag->data_type->name);
      }
      variant = &variant_for(checker_, *first.tag);
      items = items.drop_front();
    }
    if (items.size() != variant->types.size()) {
      return refuse(term, due, "a list with " + count_of(items.size(), "field"));
    }
    hold_fields(items, *variant, due, false);
    return true;
  }

  void hold_fields(llvm::ArrayRef<const ast::Term*> items, const Variant& variant, const Due& due,
                   bool is_constructor) {
    const TypeRefs fields = checker_.table.fields_of(due.type, variant);
    for (std::size_t index = 0; index < items.size(); ++index) {
      // A constructor sees to all that does not depend on the instance.
      if (is_constructor && !variant.types[index]->has_parameters) continue;
      Due field =
          part_of(due, fields[index], describe_field(*due.type->symbol, variant, index) + " in");
      field.admits_undef = is_constructor || fields[index]->is(Kind::Any);
      hold(*items[index], field);
    }
  }

  bool push_into(const ast::MapTerm& term, const Due& due) {
    if (!due.type->is(Kind::Map)) return false;
    for (const ast::Maplet& maplet : term.maplets) hold_maplet(*maplet.key, *maplet.value, due);
    return true;
  }

  void hold_maplet(const ast::Term& key, const ast::Term& value, const Due& due) {
    hold(key, part_of(due, due.type->arguments[0], "a key of"));
    hold(value, part_of(due, due.type->arguments[1], "a value of"));
  }

  bool push_into(const ast::ComprehensionTerm& term, const Due& due) {
    if (!due.type->is(kind_for(term.collection))) return false;
    const Conditional conditional(checker_);
    if (term.key != nullptr) {
      hold_maplet(*term.key, *term.element, due);
    } else {
      hold(*term.element, part_of(due, due.type->arguments[0], "an item of"));
    }
    return true;
  }

  /// All the items of both operands reach the result.
  bool push_into(const ast::BinaryTerm& term, const Due& due) {
    const auto is_alike = [&](const ast::Term* operand) {
      return checker_.known(*operand).stated->is(due.type->kind);
    };
    const bool joins =
        term.op == ast::BinaryOperator::Add
            ? due.type->is(Kind::List) && (is_alike(term.left) || is_alike(term.right))
            : term.op == ast::BinaryOperator::Union && due.type->is_collection() &&
                  is_alike(term.left) && is_alike(term.right);
    if (!joins) return false;
    hold(*term.left, due);
    hold(*term.right, due);
    return true;
  }

  bool push_into(const ast::ApplyTerm& term, const Due& due) {
    if (checker_.means(term, Meaning::Cons) && due.type->is(Kind::List)) {
      hold(*term.arguments[0], part_of(due, due.type->arguments[0], "an item of"));
      hold(*term.arguments[1], due);
      return true;
    }
    if (!checker_.means(term, Meaning::Constructor)) return false;
    const Symbol& tag = *checker_.known(term).tag;
    if (!due.type->is(Kind::Data) || tag.data_type != due.type->symbol) return false;
    if (due.type->arguments.empty()) return true;
    if (!due.is_erased) checker_.disagreements.erase(&term.arguments);
    hold_fields(term.arguments, variant_for(checker_, tag), due, true);
    if (checker_.is_last_pass && checks(due) && !due.is_erased && !due.type->has_parameters) {
      checker_.context.types.instances[&term] = due.type;
    }
    return true;
  }

  void hold_whole(const ast::Term& term, const Due& due) {
    TypeTable& table = checker_.table;
    const Inferred& value = checker_.known(term);
    if (!due.admits_undef && ast::isa<ast::UndefLiteral>(term)) {
      refuse(term, due, "undef");
    } else if (due.force == Force::Binding && due.type->is_collection() &&
               checker_.means(term, Meaning::Members)) {
      refuse(term, due, "an enum or a universe");
    } else if (table.fit(value.stated, due.type) == Fit::No) {
      refuse(term, due, describe_value(value.stated));
    } else if (const std::optional<bool> is_inside = is_within(term, due.type)) {
      if (!*is_inside) refuse(term, due, one_line_text(checker_.context.sources, term.span));
    } else {
      add_demand(checker_, {.use = &term,
                            .types = {table.erase(due.type)},
                            .complaint = due.what + " must be of type " + spelling(due.type)});
      if (!checks(due)) return;
      const bool fits = table.fit(value.proved, due.type) == Fit::Yes;
      if (!fits && due.type->has_parameters) checker_.breach();
      if (!fits || (!due.admits_undef && !is_literal(term))) add_check(checker_, term, due);
    }
  }

  bool checks(const Due& due) const { return adds_checks_ && due.force == Force::Binding; }

  bool is_literal(const ast::Term& term) const {
    if (ast::isa<ast::ApplyTerm>(term))
      return checker_.means(term, Meaning::Constant) || checker_.means(term, Meaning::Constructor);
    return number_in(term) || ast::isa<ast::UndefLiteral, ast::BoolLiteral, ast::StringLiteral,
                                       ast::CollectionTerm, ast::MapTerm>(term);
  }

  /// Whether the place can refuse a literal by its form alone, which has always been an error.
  bool refuses_form(const ast::Term& term, TypeRef type) const {
    if (!is_in_literal_ || !is_literal(term)) return false;
    if (type->is(Kind::Interval)) return !number_in(term);
    if (type->is(Kind::Data) && checker_.means(term, Meaning::Constructor)) {
      return !checker_.table.layouts.at(type->symbol).is_product();
    }
    return !type->is(Kind::Function) && !type->is(Kind::Tree) &&
           (type->symbol == nullptr || type->symbol->kind != SymbolKind::Universe);
  }

  bool refuse(const ast::Term& term, const Due& due, const std::string& found) {
    if (!checker_.is_last_pass) return true;
    Diagnostics& diagnostics = checker_.diagnostics();
    const std::string text = one_line_text(checker_.context.sources, term.span);
    Diagnostic& complaint =
        due.force == Force::Checked && refuses_form(term, due.type)
            ? diagnostics.report(term.span, diag::coreasm::kLiteralMisfit, text, spelling(due.type))
            : report_found(checker_, term.span, found, due);
    const Inferred& value = checker_.known(term);
    if (value.stated->is(Kind::Tag) && value.tag != nullptr)
      complaint.hint(bare_tag_hint(checker_, *value.tag));
    const bool can_convert =
        value.stated->is(Kind::Range) || checker_.means(term, Meaning::Members);
    if (can_convert && (due.type->is(Kind::List) || due.type->is(Kind::Set))) {
      complaint.hint(
          absl::StrCat("write ", due.type->is(Kind::List) ? "toList(" : "toSet(", text, ")"));
    }
    return true;
  }

  Checker& checker_;
  bool adds_checks_;
  /// Only lists lie between the term at hand and the place.
  bool is_in_literal_ = true;
};

}  // namespace

void require(Checker& checker, const ast::Term& term, const Due& due) {
  if (!due.type->is(Kind::Any)) Requirement(checker, true).hold(term, due);
}

void complain_if_misfit(Checker& checker, const ast::Term& term, const Due& due) {
  Requirement(checker, false).hold(term, due);
}

void require_arrival(Checker& checker, const ast::Node& site, const Inferred& value,
                     const Due& due) {
  TypeTable& table = checker.table;
  if (table.fit(value.stated, due.type) == Fit::No) {
    report_found(checker, site.span, describe_value(value.stated), due, "what arrives here");
  } else if (due.force == Force::Binding && table.fit(value.proved, due.type) != Fit::Yes) {
    if (due.type->has_parameters) checker.breach();
    if (checker.is_last_pass)
      checker.context.types.arrivals[&site] = {table.erase(due.type), due.what};
  }
}

void add_check(Checker& checker, const ast::Term& term, const Due& due) {
  // What makes an instance or sends a request must stay the whole right side.
  if (!checker.is_last_pass || ast::isa<ast::ModuleTerm, ast::FetchTerm, ast::RequestTerm>(term))
    return;
  Findings& types = checker.context.types;
  Check check{checker.table.erase(due.type), due.what, due.admits_undef};
  check.is_known =
      !due.admits_undef && checker.table.fit(checker.known(term).proved, check.type) == Fit::Yes;
  std::vector<Check>& checks = types.checks[&term];
  // An instance asks all that its bare type does.
  std::erase_if(checks, [&](const Check& earlier) {
    return earlier.admits_undef && checker.table.fit(check.type, earlier.type) == Fit::Yes &&
           !check.is_known;
  });
  types.checked_types.insert(check.type);
  checks.push_back(std::move(check));
}

Diagnostic& report_found(Checker& checker, Span span, const std::string& found, const Due& due,
                         const char* subject) {
  Diagnostics& diagnostics = checker.diagnostics();
  const std::string type = spelling(due.type);
  if (due.force == Force::Initial) {
    return diagnostics.report(span, diag::common::kInitialMisfit,
                              one_line_text(checker.context.sources, span), due.what, type);
  }
  const std::string wanted = "of type " + type;
  const std::string given = absl::StrCat(subject, " is ", found);
  Diagnostic& complaint =
      due.force == Force::Binding
          ? diagnostics.report(span, diag::coreasm::kTypeMismatch, due.what, wanted, given)
          : diagnostics.report(span, diag::coreasm::kUnfitValue, due.what, wanted, given);
  return complaint.note(due.annotation, "the type is declared here");
}

std::string describe_value(TypeRef type) {
  return type->is(Kind::Tag) ? "a bare tag" : "of type " + spelling(type);
}

}  // namespace asmc::sema::coreasm::typing
