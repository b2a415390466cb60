// The types of constructors, accessors and `as`.
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// The type of the named field in a value of this type; `otherwise` if that is no data type.
TypeRef field_in(TypeTable& table, const std::vector<FieldSite>& sites, TypeRef whole,
                 TypeRef otherwise) {
  if (whole->is(Kind::Never)) return whole;
  if (!whole->is(Kind::Data)) return otherwise;
  TypeRef joined = table.never();
  for (const FieldSite& site : sites) {
    const TypeRef owner = site.type == whole->symbol ? whole : table.bare_data(*site.type);
    if (table.fit(whole, owner) == Fit::No) continue;
    joined = table.join(joined, table.fields_of(owner, *site.variant)[site.index]);
  }
  return joined;
}

}  // namespace

const Variant& variant_for(Checker& checker, const Symbol& tag) {
  return checker.table.layouts.at(tag.data_type).variants[tag.element.index];
}

std::string bare_tag_hint(Checker& checker, const Symbol& tag) {
  return absl::StrCat("a bare tag is a constant; the value is written ", tag.name,
                      variant_for(checker, tag).types.empty() ? "()" : "(...)");
}

std::string describe_field(const Symbol& type, const Variant& variant, std::size_t index) {
  return absl::StrCat("field ", index + 1, " of '",
                      variant.tag != nullptr ? variant.tag->name : type.name, "'");
}

Inferred infer_constructor(Checker& checker, Symbol& tag, const ast::ApplyTerm& term) {
  TypeTable& table = checker.table;
  Symbol& type = *tag.data_type;
  const Variant& variant = variant_for(checker, tag);
  if (term.arguments.size() != variant.types.size()) return surely(table.bare_data(type));
  checker.meanings[&term] = Meaning::Constructor;
  std::vector<Due> due;
  for (const auto& [field, declared] : llvm::zip(*variant.fields, variant.types)) {
    const bool binds = is_binding(checker.context, *field.domain);
    due.push_back({.type = declared,
                   .force = binds ? Force::Binding : Force::Checked,
                   .what = describe_field(type, variant, due.size()),
                   .annotation = field.domain->span});
  }
  const std::vector<std::string>& names = table.layouts.at(&type).parameters;
  const Instance instance = instantiate(checker, term.arguments, due, {names.begin(), names.end()});
  for (const auto& [argument, field] : llvm::zip(term.arguments, due)) {
    // The constructor itself refuses an undef that does not show in the text.
    field.admits_undef = field.type->is(Kind::Any) ||
                         (field.force == Force::Binding && !ast::isa<ast::UndefLiteral>(argument));
    require(checker, *argument, field.admits_undef ? erased(checker, field) : field);
  }
  const auto data_of = [&](const Bindings& bindings) {
    StaticType data{.kind = Kind::Data, .symbol = &type};
    for (const std::string& name : names) data.arguments.push_back(bindings.at(name));
    return table.make(std::move(data));
  };
  const Inferred value{data_of(instance.stated), data_of(instance.proved), &tag};
  if (checker.is_last_pass) checker.context.types.instances[&term] = table.plain(value.proved);
  return value;
}

Inferred infer_access(Checker& checker, const Symbol& accessor, const ast::ApplyTerm& term) {
  if (term.arguments.size() != 1) return checker.unknown();
  TypeTable& table = checker.table;
  const ast::Term& argument = *term.arguments.front();
  const Inferred& whole = checker.known(argument);
  const std::vector<FieldSite>& sites = checker.accessors.at(&accessor);
  TypeRefs owners;
  std::vector<std::string> names;
  TypeRef declared = table.never();
  for (const FieldSite& site : sites) {
    declared = table.join(declared, table.erase(site.variant->types[site.index]));
    if (llvm::is_contained(names, site.type->name)) continue;
    owners.push_back(table.bare_data(*site.type));
    names.push_back(site.type->name);
  }
  if (fits_none(table, whole.stated, owners) || whole.tag == nullptr) {
    expect(checker, argument, owners, "what has the field '" + accessor.name + "'",
           "of type " + absl::StrJoin(names, " or "));
  } else if (llvm::none_of(sites, [&](const FieldSite& site) {
               return site.variant->tag == whole.tag || site.variant->tag == nullptr;
             })) {
    checker.diagnostics()
        .report(argument.span, diag::coreasm::kNoSuchField, whole.tag->name, accessor.name)
        .note(whole.tag->span, "it is declared here");
  }
  return {field_in(table, sites, whole.stated, declared),
          field_in(table, sites, whole.proved, table.any())};
}

Inferred infer(Checker& checker, const ast::CastTerm& term) {
  infer(checker, *term.value);
  // The bounds of a range may be variables here, so it is no type that holds elsewhere.
  const auto* range = ast::dyn_cast<ast::RangeDomain>(term.domain);
  if (range != nullptr) infer(checker, *range->range);
  const TypeRef type = read_inner_type(checker, *term.domain);
  const bool binds = is_binding(checker.context, *term.domain);
  require(
      checker, *term.value,
      {.type = type,
       .force = binds ? Force::Binding : Force::Checked,
       .what = "the value before 'as'",
       .annotation = term.domain->span,
       .admits_undef = type->is(Kind::Any) || (binds && !ast::isa<ast::UndefLiteral>(term.value))});
  return range != nullptr ? checker.basic(Kind::Number) : surely(type);
}

}  // namespace asmc::sema::coreasm::typing
