#include "sema/coreasm/typing/arms.h"

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"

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
      bind(*cons->tail, checker_.collection_of(Kind::List, item));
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

}  // namespace

const ast::CollectionTerm* as_tuple(const ast::Term& subject) {
  const auto* list = ast::dyn_cast<ast::CollectionTerm>(&subject);
  return list != nullptr && list->collection == ast::Collection::Sequence ? list : nullptr;
}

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

}  // namespace asmc::sema::coreasm::typing
