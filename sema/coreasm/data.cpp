#include "sema/coreasm/data.h"

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {
namespace {

Node type_number(const Symbol& type, const Build& build) {
  return build.integer(number_of(type.data));
}

Node count_literal(const Build& build, std::size_t count) {
  return build.integer(static_cast<std::int64_t>(count));
}

// A *misfit* is undef if a value has a type, or else the list of a part that does not fit and of
// what is wrong with that part.

Node misfit(const Node& part, std::string reason) {
  return operate(op::kMakeList, part, Build{part.span}.string(std::move(reason)));
}

RoutineId misfit_routine(Context& context, Symbol& type);

bool is_data_type(const Symbol* type) {
  return type != nullptr && type->kind == SymbolKind::DataType;
}

Node misfit_of(Context& context, const ast::Domain& domain, const Node& value) {
  const Build build{value.span};
  Symbol* type = find_type(context, domain);
  if (is_data_type(type)) return build.call(misfit_routine(context, *type), nodes(value));
  return build.branch(has_type(context, domain, value), build.undef(),
                      misfit(value, "is not of type " + type_name(context, domain)));
}

/// `fits` if the misfit is undef, and else what `refuse` makes of it.
Node unless_misfit(Context& context, Node found, Node fits,
                   llvm::function_ref<Node(const Node&)> refuse) {
  const Build build{found.span};
  return context.share(std::move(found), "misfit", [&](const Node& shared) {
    return build.branch(build.equal(shared, build.undef()), std::move(fits), refuse(shared));
  });
}

/// The misfit of a list that has the right shape.
Node misfit_of_fields(Context& context, Symbol& type, const std::vector<ast::Field>& fields,
                      const Node& list, const Symbol* tag) {
  Node verdict = operate(lib::kRememberType, list, type_number(type, Build{list.span}));
  for (std::size_t index = fields.size(); index-- > 0;) {
    Node found = misfit_of(context, *fields[index].domain, field_of(tag, list, index));
    verdict = unless_misfit(context, std::move(found), std::move(verdict),
                            [](const Node& inner) { return inner; });
  }
  return verdict;
}

void define_misfit(Context& context, Symbol& type, Routine& routine) {
  const Build build{type.span};
  routine.parameters = {context.temporary("value")};
  const Node value = build.variable(routine.parameters[0]);
  std::vector<Node> cases = nodes(
      build.when(operate(lib::kHasKnownType, value, type_number(type, build)), build.undef()));
  const std::string reason = "is not of type " + type.name;
  if (const auto* product = ast::dyn_cast<ast::ProductDecl>(type.declaration)) {
    cases.push_back(
        build.when(operate(lib::kIsListOf, value, count_literal(build, product->fields.size())),
                   misfit_of_fields(context, type, product->fields, value, nullptr)));
  } else {
    for (const ast::Variant& variant : ast::cast<ast::DataDecl>(type.declaration)->variants) {
      const Symbol& tag = context.resolve(variant.tag);
      if (tag.data_type != &type) continue;
      cases.push_back(build.when(has_tag(tag, value),
                                 misfit_of_fields(context, type, variant.fields, value, &tag)));
      cases.push_back(
          build.when(build.equal(value, build.literal(tag.element)),
                     misfit(value, absl::StrCat(reason, ", but a bare tag; write ", tag.name,
                                                variant.fields.empty() ? "()" : "(...)"))));
    }
  }
  routine.body = chain(std::move(cases), misfit(value, reason));
}

RoutineId misfit_routine(Context& context, Symbol& type) {
  if (!type.routine) {
    const TopLevel top_level(context, *type.home);
    type.routine = context.defer_routine(
        {.span = type.span}, [&](Routine& routine) { define_misfit(context, type, routine); });
  }
  return *type.routine;
}

/// Gives undef if a constructor's fields fit, and else the list of a misfit and of what was due.
RoutineId fields_routine(Context& context, Symbol& tag) {
  if (tag.routine) return *tag.routine;
  tag.routine = context.defer_routine({.span = tag.span}, [&](Routine& routine) {
    const Build build{tag.span};
    const std::vector<ast::Field>& fields = variant_of(tag).fields;
    routine.parameters.resize(fields.size());
    routine.body = build.undef();
    for (std::size_t index = fields.size(); index-- > 0;) {
      const ast::Domain& domain = *fields[index].domain;
      const Node field = build.variable(routine.parameters[index] = context.temporary("field"));
      const Node due = build.string(absl::StrCat("field ", index + 1, " of '", tag.name,
                                                 "' must be of type ", type_name(context, domain)));
      routine.body =
          unless_misfit(context, misfit_of(context, domain, field), std::move(routine.body),
                        [&](const Node& found) { return operate(op::kAppend, found, due); });
    }
  });
  return *tag.routine;
}

/// A test that is true only if the value has the type, and that calls nothing.
Node plainly_fits(Context& context, const ast::Domain& domain, const Node& value) {
  const Symbol* type = find_type(context, domain);
  if (!is_data_type(type)) return has_type(context, domain, value);
  return operate(lib::kHasKnownType, value, type_number(*type, Build{value.span}));
}

void check_literal(Context& context, const ast::Term& term, const ast::Domain& domain,
                   Namespace& home) {
  const std::optional<LiteralMisfit> found = find_misfit(context, term, domain, home);
  if (!found) return;
  Diagnostic& error =
      context.diagnostics.report(found->term->span, diag::coreasm::kLiteralMisfit,
                                 one_line_text(context.sources, found->term->span), found->type);
  const Symbol* tag = bare_symbol(context, found->term);
  if (tag != nullptr && tag->kind == SymbolKind::Tag) {
    error.hint(absl::StrCat("a bare tag is a constant; the value is written ", tag->name,
                            variant_of(*tag).fields.empty() ? "()" : "(...)"));
  }
}

/// A branch for each of the fields that has the accessor's name.
void add_accesses(std::vector<Node>& branches, const std::vector<ast::Field>& fields,
                  const Routine& accessor, const Symbol* tag, llvm::function_ref<Node()> test) {
  const Build build{accessor.span};
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (fields[index].name.text != accessor.name) continue;
    branches.push_back(
        build.when(test(), field_of(tag, build.variable(accessor.parameters[0]), index)));
  }
}

/// The same for all the types that the current namespace declares.
void add_declared_accesses(Context& context, std::vector<Node>& branches, const Routine& accessor) {
  const Node value = Build{accessor.span}.variable(accessor.parameters[0]);
  for (const auto* data : declarations_of<ast::DataDecl>(*context.scope.names)) {
    for (const ast::Variant& variant : data->variants) {
      const Symbol& tag = context.resolve(variant.tag);
      if (tag.kind != SymbolKind::Tag) continue;
      add_accesses(branches, variant.fields, accessor, &tag, [&] { return has_tag(tag, value); });
    }
  }
  for (const auto* product : declarations_of<ast::ProductDecl>(*context.scope.names)) {
    Symbol& type = context.resolve(product->name);
    if (type.kind != SymbolKind::DataType) continue;
    add_accesses(branches, product->fields, accessor, nullptr,
                 [&] { return has_data_type(context, type, value); });
  }
}

}  // namespace

const ast::Variant& variant_of(const Symbol& tag) {
  return ast::cast<ast::DataDecl>(tag.declaration)->variants[tag.element.index];
}

Constructor constructor_of(const Symbol& tag, std::size_t fields) {
  return {tag.data_type->data, tag.element.index, static_cast<std::uint32_t>(fields)};
}

Node field_of(const Symbol* tag, Node value, std::size_t index) {
  if (tag == nullptr) return item_at(std::move(value), index);
  const Build build{value.span};
  return build.node(
      NodeKind::Project, nodes(std::move(value)),
      Field{tag->data_type->data, tag->element.index, static_cast<std::uint32_t>(index)});
}

Node has_tag(const Symbol& tag, Node value) {
  const Build build{value.span};
  return operate(lib::kIsTagged, std::move(value),
                 count_literal(build, variant_of(tag).fields.size() + 1),
                 build.literal(tag.element));
}

Node has_data_type(Context& context, Symbol& type, const Node& value) {
  const Build build{value.span};
  return or_else(
      operate(lib::kHasKnownType, value, type_number(type, build)),
      build.equal(build.call(misfit_routine(context, type), nodes(value)), build.undef()));
}

bool check_field_count(Context& context, const Symbol& tag, std::size_t given, Span span) {
  const std::size_t expected = variant_of(tag).fields.size();
  if (given == expected) return true;
  context.diagnostics
      .report(span, diag::coreasm::kFieldCount, tag.name, count_of(expected, "field"), given)
      .note(tag.span, "it is declared here");
  return false;
}

Node translate_constructor(Context& context, Symbol& tag, const ast::ApplyTerm& term) {
  if (check_field_count(context, tag, term.arguments.size(), term.span)) {
    for (const auto& [argument, field] : llvm::zip(term.arguments, variant_of(tag).fields)) {
      check_literal(context, *argument, *field.domain, *tag.home);
    }
  }
  return construct(context, tag, translate(context, term.arguments), term.span);
}

Node construct(Context& context, Symbol& tag, std::vector<Node> fields, Span span) {
  const Build build{span};
  const std::vector<ast::Field>& declared = variant_of(tag).fields;
  if (fields.size() != declared.size()) {
    return build.fail(absl::StrCat("'", tag.name, "' has ", count_of(declared.size(), "field"),
                                   ", but is given ", fields.size()));
  }
  const TopLevel top_level(context, *tag.home);
  return context.share_all(std::move(fields), [&](const std::vector<Node>& shared) {
    Node value = build.node(NodeKind::Construct, shared, constructor_of(tag, shared.size()));
    if (shared.empty()) return value;
    Node fit = plainly_fits(context, *declared[0].domain, shared[0]);
    for (std::size_t index = 1; index < shared.size(); ++index) {
      fit = operate(op::kAnd, std::move(fit),
                    plainly_fits(context, *declared[index].domain, shared[index]));
    }
    const Node search = build.call(fields_routine(context, tag), shared);
    return build.branch(or_else(std::move(fit), build.equal(search, build.undef())),
                        std::move(value), context.share(search, "misfit", [&](const Node& found) {
                          return build.fail(
                              "{words}: {} {words}",
                              nodes(item_at(found, 2), item_at(found, 0), item_at(found, 1)));
                        }));
  });
}

Node translate(Context& context, const ast::CastTerm& term) {
  require_type(context, *term.domain);
  check_literal(context, *term.value, *term.domain, *context.scope.names);
  return context.share(translate(context, *term.value), "value", [&](const Node& value) {
    return unless_misfit(context, misfit_of(context, *term.domain, value), value,
                         [&](const Node& found) {
                           return Build{term.span}.fail(
                               absl::StrCat("the value before 'as' must be of type ",
                                            type_name(context, *term.domain), ": {} {words}"),
                               nodes(item_at(found, 0), item_at(found, 1)));
                         });
  });
}

void define_accessor(Context& context, Routine& routine) {
  const Build build{routine.span};
  routine.parameters = {context.temporary("value")};
  std::vector<Node> branches;
  // A file that imports the accessor may have more fields of its name.
  const Symbol* accessor = context.find(routine.name);
  for (Namespace& names : context.namespaces) {
    const TopLevel top_level(context, names);
    if (context.find(routine.name) == accessor) add_declared_accesses(context, branches, routine);
  }
  routine.body = chain(std::move(branches), build.undef());
}

}  // namespace asmc::sema::coreasm
