// The arms are the rows of a matrix, with a column for each part of the subject that is still to be
// looked at. The first column is split by the forms that its values can have, and each form keeps
// the rows that admit it. A form that is left with no rows is a gap. This is Maranget's algorithm,
// from "Warnings for pattern matching".
#include "sema/coreasm/typing/coverage.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/literals.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// A pattern without its variables. A data value is the list that begins with its tag.
struct Outline {
  enum class Is : std::uint8_t { Anything, Atom, List };
  Is is = Is::Anything;
  std::string atom;
  const Symbol* constant = nullptr;
  std::vector<Outline> items;
  /// More items may follow.
  bool is_open = false;
};

const Outline kAnything;

Outline atom_of(const Symbol& constant) { return {Outline::Is::Atom, constant.name, &constant}; }

std::optional<Outline> outline_of_value(Context& context, const ast::Term& value) {
  if (const std::optional<double> number = number_in(value)) {
    return Outline{Outline::Is::Atom, absl::StrCat(*number)};
  }
  if (ast::isa<ast::BoolLiteral, ast::StringLiteral>(value)) {
    return Outline{Outline::Is::Atom, std::string(context.sources.text(value.span))};
  }
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&value);
  const Symbol* symbol =
      name != nullptr && name->arguments.empty() ? context.find(name->name.text) : nullptr;
  if (symbol != nullptr && symbol->kind == SymbolKind::Constant) return atom_of(*symbol);
  if (symbol == nullptr || symbol->kind != SymbolKind::Tag || !name->has_parentheses)
    return std::nullopt;
  return Outline{.is = Outline::Is::List, .items = {atom_of(*symbol)}};
}

/// Nothing for a pattern whose values the text does not tell.
std::optional<Outline> outline_of(Context& context, const ast::Pattern& pattern,
                                  std::set<std::string_view>& variables) {
  if (const Symbol* constant = constant_of(context, pattern)) return atom_of(*constant);
  if (const auto* given = ast::dyn_cast<ast::ValuePattern>(&pattern))
    return outline_of_value(context, *given->value);
  if (const auto* name = ast::dyn_cast<ast::NamePattern>(&pattern)) {
    return variables.insert(name->name.text).second ? std::optional(kAnything) : std::nullopt;
  }
  if (ast::isa<ast::WildcardPattern>(pattern)) return kAnything;
  Outline list{Outline::Is::List};
  if (const auto* cons = ast::dyn_cast<ast::ConsPattern>(&pattern)) {
    std::optional<Outline> head = outline_of(context, *cons->head, variables);
    std::optional<Outline> tail = outline_of(context, *cons->tail, variables);
    if (!head || !tail || tail->is == Outline::Is::Atom) return std::nullopt;
    list.is_open = tail->is == Outline::Is::Anything || tail->is_open;
    list.items = std::move(tail->items);
    list.items.insert(list.items.begin(), std::move(*head));
    return list;
  }
  const std::optional<ListShape> shape = list_shape(context, pattern);
  if (!shape) return std::nullopt;
  if (shape->tag != nullptr) list.items.push_back(atom_of(*shape->tag));
  for (const ast::Pattern* field : shape->fields) {
    std::optional<Outline> item = outline_of(context, *field, variables);
    if (!item) return std::nullopt;
    list.items.push_back(std::move(*item));
  }
  return list;
}

/// One of the forms that a value can have: an atom, or a list with or without a tag.
struct ValueForm {
  /// The atom or the tag.
  std::string name;
  bool is_list = false;
  TypeRefs parts;

  bool has_tag() const { return is_list && !name.empty(); }

  bool is_admitted_by(const Outline& outline) const {
    if (outline.is == Outline::Is::Anything) return true;
    if (outline.is == Outline::Is::Atom) return !is_list && outline.atom == name;
    const std::size_t length = parts.size() + (has_tag() ? 1 : 0);
    if (!is_list || outline.items.size() > length ||
        (!outline.is_open && outline.items.size() < length)) {
      return false;
    }
    return !has_tag() || ValueForm{name}.is_admitted_by(outline.items.front());
  }
};

// The columns of a row, and the values of a gap, are kept last first.
using OutlineRow = std::vector<const Outline*>;
using Witness = std::vector<std::string>;

class GapSearch {
 public:
  GapSearch(Context& context, llvm::ArrayRef<ArmHead> arms)
      : context_(context), table_(context.types.table) {
    for (const ArmHead& arm : arms) {
      std::set<std::string_view> variables;
      std::optional<Outline> outline = outline_of(context, *arm.pattern, variables);
      if (outline && !arm.is_guarded) outlines_.push_back(std::move(*outline));
    }
    for (const Outline& outline : outlines_) rows_.push_back({&outline});
  }

  std::vector<ValueForm> forms_of(TypeRef type) { return forms_in(type, rows_); }

  std::optional<std::string> gap_in(const ValueForm& form) {
    const std::optional<Witness> found = search_form(form, rows_, {});
    return found ? std::optional(found->front()) : std::nullopt;
  }

 private:
  static constexpr std::size_t kMostWork = 5'000'000;
  static constexpr std::size_t kDeepestSearch = 500;
  static constexpr double kWidestInterval = 256;

  std::optional<Witness> search(const std::vector<OutlineRow>& rows, TypeRefs columns) {
    if (rows.empty()) return Witness(columns.size(), "_");
    const auto is_anything = [](const Outline* outline) {
      return outline->is == Outline::Is::Anything;
    };
    if (work_ > kMostWork || depth_ > kDeepestSearch ||
        llvm::any_of(rows, [&](const OutlineRow& row) { return llvm::all_of(row, is_anything); })) {
      return std::nullopt;
    }
    const TypeRef type = columns.back();
    columns.pop_back();
    const bool is_ignored =
        llvm::all_of(rows, [&](const OutlineRow& row) { return is_anything(row.back()); });
    std::vector<ValueForm> forms =
        is_ignored ? std::vector<ValueForm>{{"_"}} : forms_in(type, rows);
    // If a form that no arm names is covered, so are all the others.
    const auto unnamed = llvm::find_if(forms, [&](const ValueForm& form) {
      work_ += rows.size();
      return llvm::all_of(rows, [&](const OutlineRow& row) {
        return is_anything(row.back()) || !form.is_admitted_by(*row.back());
      });
    });
    if (unnamed != forms.end()) return search_form(*unnamed, rows, columns);
    for (const ValueForm& form : forms) {
      if (std::optional<Witness> found = search_form(form, rows, columns)) return found;
    }
    return std::nullopt;
  }

  std::optional<Witness> search_form(const ValueForm& form, const std::vector<OutlineRow>& rows,
                                     TypeRefs columns) {
    std::vector<OutlineRow> kept;
    for (const OutlineRow& row : rows) {
      const Outline& first = *row.back();
      ++work_;
      if (!form.is_admitted_by(first)) continue;
      OutlineRow& rest = kept.emplace_back(row.begin(), row.end() - 1);
      for (std::size_t index = form.parts.size(); index-- > 0;) {
        const std::size_t position = index + (form.has_tag() ? 1 : 0);
        rest.push_back(position < first.items.size() ? &first.items[position] : &kAnything);
      }
      work_ += rest.size();
    }
    columns.insert(columns.end(), form.parts.rbegin(), form.parts.rend());
    ++depth_;
    std::optional<Witness> found = search(kept, std::move(columns));
    --depth_;
    if (!found) return found;
    const auto count = static_cast<std::ptrdiff_t>(form.parts.size());
    const std::string parts = absl::StrJoin(found->rbegin(), found->rbegin() + count, ", ");
    found->resize(found->size() - form.parts.size());
    found->push_back(!form.is_list    ? form.name
                     : form.has_tag() ? form.name + "(" + parts + ")"
                                      : "[" + parts + "]");
    return found;
  }

  std::vector<ValueForm> forms_in(TypeRef type, const std::vector<OutlineRow>& rows) {
    if (type->is(Kind::Any) || type->is(Kind::Parameter) || type->is(Kind::Never))
      return guessed_forms(rows);
    std::vector<ValueForm> forms;
    if (type->is(Kind::Data)) {
      // A parameter is left to the patterns, since an inferred list may well be meant as a tuple.
      for (const Variant& variant : table_.layouts.at(type->symbol).variants) {
        forms.push_back({variant.tag != nullptr ? variant.tag->name : "", true, variant.types});
      }
    } else if (type->is(Kind::List)) {
      std::size_t longest = 0;
      for (const OutlineRow& row : rows) longest = std::max(longest, row.back()->items.size());
      const TypeRef item =
          type->arguments.front()->is(Kind::List) ? table_.any() : type->arguments.front();
      for (std::size_t length = 0; length <= longest + 1; ++length)
        forms.push_back({"", true, TypeRefs(length, item)});
    } else {
      for (std::string& atom : atoms_of(type, rows)) forms.push_back({std::move(atom)});
    }
    return forms;
  }

  /// All of them if they are few, and else one that no row names.
  std::vector<std::string> atoms_of(TypeRef type, const std::vector<OutlineRow>& rows) {
    if (type->is(Kind::Boolean)) return {"true", "false"};
    if (type->is(Kind::Element) && type->symbol->kind == SymbolKind::Enum) {
      return context_.model.families[type->symbol->element.family].named;
    }
    std::vector<std::string> atoms;
    if (type->is(Kind::Interval)) {
      const auto& range = *ast::cast<ast::RangeTerm>(type->range->range);
      const std::optional<double> low = number_in(*range.low);
      const std::optional<double> high = number_in(*range.high);
      if (!low || !high || range.step != nullptr || *high - *low > kWidestInterval) return {"_"};
      for (int offset = 0; *low + offset <= *high && offset <= kWidestInterval; ++offset) {
        atoms.push_back(absl::StrCat(*low + offset));
      }
      return atoms;
    }
    if (!type->is(Kind::Number) && !type->is(Kind::String)) return {"_"};
    std::set<std::string_view> named;
    for (const OutlineRow& row : rows) named.insert(row.back()->atom);
    for (std::size_t count = 0;; ++count) {
      std::string atom =
          type->is(Kind::Number) ? absl::StrCat(count) : "\"" + std::string(count, 'a') + "\"";
      if (!named.contains(atom)) return {std::move(atom)};
    }
  }

  /// Where anything may stand, the patterns tell what is meant.
  std::vector<ValueForm> guessed_forms(const std::vector<OutlineRow>& rows) {
    std::set<std::size_t> lengths;
    for (const OutlineRow& row : rows) {
      const Outline& outline = *row.back();
      if (outline.is == Outline::Is::Anything) continue;
      if (const TypeRef type = guessed_type(outline)) return forms_in(type, rows);
      if (outline.is == Outline::Is::List) lengths.insert(outline.items.size());
    }
    if (lengths.empty()) return {{"_"}};
    std::vector<ValueForm> tuples;
    for (const std::size_t length : lengths)
      tuples.push_back({"", true, TypeRefs(length, table_.any())});
    return tuples;
  }

  TypeRef guessed_type(const Outline& outline) {
    if (outline.is == Outline::Is::List) {
      const Symbol* first = outline.items.empty() ? nullptr : outline.items.front().constant;
      if (first != nullptr && first->kind == SymbolKind::Tag)
        return table_.bare_data(*first->data_type);
      return outline.is_open || outline.items.empty() ? table_.basic(Kind::List) : nullptr;
    }
    if (outline.constant == nullptr) {
      const bool is_boolean = outline.atom == "true" || outline.atom == "false";
      return table_.basic(is_boolean                    ? Kind::Boolean
                          : outline.atom.front() == '"' ? Kind::String
                                                        : Kind::Number);
    }
    const auto* domain = ast::dyn_cast<ast::DomainDecl>(outline.constant->declaration);
    if (domain == nullptr || domain->domain_class != ast::DomainClass::Enum) return nullptr;
    const auto& symbols = outline.constant->home->symbols;
    const auto owner = symbols.find(domain->name.text);
    return owner != symbols.end() && owner->second->is_type() ? type_of(context_, *owner->second)
                                                              : nullptr;
  }

  Context& context_;
  TypeTable& table_;
  std::vector<Outline> outlines_;
  std::vector<OutlineRow> rows_;
  std::size_t work_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

std::optional<Gap> find_gap(Context& context, llvm::ArrayRef<ArmHead> arms, TypeRef type) {
  std::set<std::string_view> named;
  for (const ArmHead& arm : arms) {
    const std::optional<ListShape> shape = list_shape(context, *arm.pattern);
    if (shape && shape->tag != nullptr) named.insert(shape->tag->name);
  }
  GapSearch search(context, arms);
  std::optional<Gap> gap;
  for (const ValueForm& form : search.forms_of(type)) {
    const bool is_unnamed = form.has_tag() && !named.contains(form.name);
    std::optional<std::string> value = !gap || is_unnamed ? search.gap_in(form) : std::nullopt;
    if (!value) continue;
    if (!gap || gap->missing_tags.empty()) gap = Gap{std::move(*value)};
    if (is_unnamed) gap->missing_tags.push_back(form.name);
  }
  return gap;
}

std::optional<Gap> find_gap_in_tuple(Context& context, llvm::ArrayRef<ArmHead> arms,
                                     std::size_t length) {
  const ValueForm tuple{"", true, TypeRefs(length, context.types.table.any())};
  std::optional<std::string> value = GapSearch(context, arms).gap_in(tuple);
  return value ? std::optional(Gap{std::move(*value)}) : std::nullopt;
}

}  // namespace asmc::sema::coreasm::typing
