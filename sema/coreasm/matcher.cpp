#include "sema/coreasm/matcher.h"

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"
#include "sema/ir/walk.h"

namespace asmc::sema::coreasm {
namespace {

Node has_shape(const ListShape& shape, const Node& value, const Build& build) {
  if (shape.tag == nullptr) {
    return operate(lib::kIsListOf, value, build.integer(std::ssize(shape.fields)));
  }
  return operate(lib::kIsTagged, value, build.integer(1 + std::ssize(shape.fields)),
                 build.literal(shape.tag->element));
}

}  // namespace

void Matcher::match(const ast::Pattern& pattern, const Node& value) {
  const Build build{pattern.span};
  if (const std::optional<ListShape> shape = list_shape(context_, pattern)) {
    test(has_shape(*shape, value, build));
    match_fields(pattern, value);
    return;
  }
  llvm::TypeSwitch<const ast::Pattern*>(&pattern)
      .Case([&](const ast::NamePattern* name) { match_name(*name, value); })
      .Case([&](const ast::ValuePattern* given) {
        test(build.equal(value, translate(context_, *given->value)));
      })
      .Case([&](const ast::ConsPattern* cons) {
        test(has_kind(value, ValueKind::List));
        test(build.negate(operate(lib::kIsListOf, value, build.integer(0))));
        match(*cons->head, item_at(value, 0));
        match(*cons->tail, operate(lib::kTail, value));
      })
      .Case([&](const ast::SetPattern* set) { match_set(*set, value); })
      .Case([&](const ast::RegexPattern* regex) {
        test(build.operate(lib::kMatchesPosix, nodes(value, build.string(regex->expression))));
      })
      .Case([&](const ast::ConstructorPattern* unknown) { refuse_tag(*unknown, value); });
}

void Matcher::match_fields(const ast::Pattern& pattern, const Node& value) {
  const ListShape shape = *list_shape(context_, pattern);
  if (ast::isa<ast::ConstructorPattern>(pattern)) {
    check_field_count(context_, *shape.tag, shape.fields.size(), pattern.span);
  }
  for (std::size_t index = 0; index < shape.fields.size(); ++index) {
    match(*shape.fields[index], field_of(shape.tag, value, index));
  }
}

bool Matcher::has_tests() const {
  return llvm::any_of(steps_, [](const Step& step) { return !step.variable; });
}

Node Matcher::condition(const Build& build) const {
  std::optional<Node> rest;
  for (const Step& step : llvm::reverse(steps_)) {
    if (!step.variable) {
      rest = rest ? and_then(step.term, std::move(*rest)) : step.term;
    } else if (rest) {
      rest = bind(step, std::move(*rest));
    }
  }
  return rest ? std::move(*rest) : build.boolean(true);
}

Node Matcher::with_variables(Node body) const {
  for (const Step& step : llvm::reverse(steps_)) {
    if (step.variable) body = bind(step, std::move(body));
  }
  return body;
}

Node Matcher::bind(const Step& step, Node body) {
  if (!mentions(body, *step.variable)) return body;
  return Build{step.term.span}.let(*step.variable, step.term, std::move(body));
}

void Matcher::match_name(const ast::NamePattern& pattern, const Node& value) {
  const Build build{pattern.span};
  if (const Symbol* constant = constant_of(context_, pattern)) {
    test(build.equal(value, build.literal(constant->element)));
  } else if (const auto [earlier, is_new] = paths_.try_emplace(pattern.name.text, value); is_new) {
    steps_.push_back({context_.bind(pattern.name), value});
  } else {
    test(build.equal(value, earlier->second));
  }
}

void Matcher::match_set(const ast::SetPattern& pattern, const Node& value) {
  const Build build{pattern.span};
  if (pattern.elements.size() == 1) {
    test(has_kind(value, ValueKind::Set));
    test(build.equal(operate(op::kItemCount, value), build.integer(1)));
    match(*pattern.elements[0], item_at(value, 0));
    return;
  }
  std::vector<Node> members;
  for (const ast::Pattern* element : pattern.elements) members.push_back(value_of(*element));
  test(build.equal(value, build.operate(op::kMakeSet, std::move(members))));
}

Node Matcher::value_of(const ast::Pattern& pattern) {
  const Build build{pattern.span};
  if (const Symbol* constant = constant_of(context_, pattern)) {
    return build.literal(constant->element);
  }
  if (const auto* given = ast::dyn_cast<ast::ValuePattern>(&pattern)) {
    return translate(context_, *given->value);
  }
  std::vector<Node> items;
  if (const auto* set = ast::dyn_cast<ast::SetPattern>(&pattern)) {
    for (const ast::Pattern* element : set->elements) items.push_back(value_of(*element));
    return build.operate(op::kMakeSet, std::move(items));
  }
  const std::optional<ListShape> shape = list_shape(context_, pattern);
  if (!shape) return failure(context_.diagnostics.report(pattern.span, diag::coreasm::kOpenSet));
  if (shape->tag != nullptr) items.push_back(build.literal(shape->tag->element));
  for (const ast::Pattern* field : shape->fields) items.push_back(value_of(*field));
  return build.operate(op::kMakeList, std::move(items));
}

void Matcher::refuse_tag(const ast::ConstructorPattern& pattern, const Node& value) {
  context_.diagnostics.report(pattern.tag.span, diag::coreasm::kUnknownTag, pattern.tag.text)
      .suggest(pattern.tag.text, context_.visible_names([](const Symbol& symbol) {
        return symbol.kind == SymbolKind::Tag;
      }));
  for (const ast::Pattern* field : pattern.fields) match(*field, value);
}

}  // namespace asmc::sema::coreasm
