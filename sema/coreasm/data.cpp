#include "sema/coreasm/data.h"

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm {
namespace {

const typing::Variant& layout_of(Context& context, const Symbol& tag) {
  return context.types.table.layouts.at(tag.data_type).variants[tag.element.index];
}

/// The misfit of a field. One that has a type parameter for its type takes all but undef.
Node misfit_of_field(Context& context, typing::TypeRef declared, const Node& field) {
  if (!declared->is(typing::Kind::Parameter))
    return misfit_of(context, context.types.table.erase(declared), field);
  const Build build{field.span};
  return build.branch(build.is_undef(field),
                      build.list(nodes(field, build.string("is no value for a field"))),
                      build.undef());
}

/// Gives undef if a constructor's fields fit, and else the list of a misfit and of what was due.
RoutineId fields_routine(Context& context, Symbol& tag) {
  if (tag.routine) return *tag.routine;
  tag.routine = context.defer_routine({.span = tag.span}, [&](Routine& routine) {
    const Build build{tag.span};
    const typing::TypeRefs& types = layout_of(context, tag).types;
    routine.parameters.resize(types.size());
    routine.body = build.undef();
    for (std::size_t index = types.size(); index-- > 0;) {
      const Node field = build.variable(routine.parameters[index] = context.temporary("field"));
      const Node due = build.string(absl::StrCat("field ", index + 1, " of '", tag.name,
                                                 "' must be of type ", spelling(types[index])));
      routine.body = unless_misfit(
          context, misfit_of_field(context, types[index], field), std::move(routine.body),
          [&](const Node& found) { return operate(op::kAppend, found, due); });
    }
  });
  return *tag.routine;
}

/// The type checker sees to a type with parameters, as to an annotation, but for undef.
Node field_plainly_fits(Context& context, const ast::Domain& domain, const Node& value,
                        bool is_seen) {
  const typing::TypeRef type = typing::written_type(context, domain);
  if (type->is(typing::Kind::Parameter) || (is_seen && typing::is_binding(context, domain))) {
    return Build{value.span}.is_defined(value);
  }
  return plainly_fits(context, context.types.table.erase(type), value);
}

/// The misfit of the value before `as`.
Node misfit_of_cast(Context& context, const ast::CastTerm& term, const Node& value) {
  const Build build{value.span};
  const bool is_range = ast::isa<ast::RangeDomain>(term.domain);
  if (!is_range && !(context.types.has_seen(term) && typing::is_binding(context, *term.domain))) {
    return misfit_of(context,
                     context.types.table.erase(typing::written_type(context, *term.domain)), value);
  }
  // The bounds of a range are read where it stands.
  return build.branch(
      is_range ? has_type(context, *term.domain, value) : build.is_defined(value), build.undef(),
      build.list(nodes(value, build.string("is not of type " + type_name(context, *term.domain)))));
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
                 [&] { return has_type(context, type, value); });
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
  return operate(lib::kIsTagged, std::move(value), build.number(variant_of(tag).fields.size() + 1),
                 build.literal(tag.element));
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
  check_field_count(context, tag, term.arguments.size(), term.span);
  const auto instance = context.types.instances.find(&term);
  return construct(context, tag, translate(context, term.arguments), term.span,
                   instance != context.types.instances.end() ? instance->second : nullptr);
}

Node construct(Context& context, Symbol& tag, std::vector<Node> fields, Span span,
               typing::TypeRef instance) {
  const Build build{span};
  const std::vector<ast::Field>& declared = variant_of(tag).fields;
  if (fields.size() != declared.size()) {
    return build.fail(absl::StrCat("'", tag.name, "' has ", count_of(declared.size(), "field"),
                                   ", but is given ", fields.size()));
  }
  const TopLevel top_level(context, *tag.home);
  return context.share_all(std::move(fields), [&](const std::vector<Node>& shared) {
    Constructor made = constructor_of(tag, shared.size());
    if (instance != nullptr) made.type = data_of(context, instance);
    Node value = build.node(NodeKind::Construct, shared, made);
    if (shared.empty()) return value;
    const auto fits = [&](std::size_t index) {
      return field_plainly_fits(context, *declared[index].domain, shared[index],
                                instance != nullptr);
    };
    Node fit = fits(0);
    for (std::size_t index = 1; index < shared.size(); ++index) {
      fit = operate(op::kAnd, std::move(fit), fits(index));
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
  return context.share(translate(context, *term.value), "value", [&](const Node& value) {
    return unless_misfit(context, misfit_of_cast(context, term, value), value,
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
