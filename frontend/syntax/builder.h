// What the functions that turn a parse tree into a syntax tree have in common.
#pragma once

#include <initializer_list>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "antlr4-runtime.h"
#include "frontend/ast/ast.h"
#include "frontend/diagnostics.h"
#include "frontend/syntax/operator_chain.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax {

struct Builder {
  const Token& token(const antlr4::Token* parsed) const { return tokens[parsed->getTokenIndex()]; }
  // An absent token has no text, and makes an empty name.
  std::string_view text(const antlr4::Token* parsed) const {
    return parsed ? token(parsed).text : std::string_view();
  }
  ast::Name name(const antlr4::Token* parsed) const {
    return parsed ? ast::Name{std::string(text(parsed)), span(parsed)} : ast::Name();
  }
  ast::Names names(const std::vector<antlr4::Token*>& parsed) const {
    ast::Names result;
    for (const antlr4::Token* one : parsed) result.push_back(name(one));
    return result;
  }

  Span span(const antlr4::Token* parsed) const { return token(parsed).span; }
  Span span(const antlr4::ParserRuleContext& context) const {
    return span(context.start).to(span(context.stop));
  }

  // A node with the span of a token or of a part of the parse tree.
  template <class T>
  T* make(const auto& parsed) const {
    return arena.make<T>(span(parsed));
  }

  // The value that the token's text stands for; the first one if the text is not listed.
  template <class T>
  T pick(const antlr4::Token* parsed,
         std::initializer_list<std::pair<std::string_view, T>> meanings) const {
    for (const auto& [word, meaning] : meanings) {
      if (word == text(parsed)) return meaning;
    }
    return meanings.begin()->second;
  }

  const Tokens& tokens;
  ast::Arena& arena;
  Diagnostics& diagnostics;
};

// Applies a build function to each of a list of parts.
template <class B, class Context, class Build>
auto build_each(B& builder, const std::vector<Context*>& contexts, Build build) {
  std::vector<std::invoke_result_t<Build, B&, Context*>> results;
  results.reserve(contexts.size());
  for (Context* context : contexts) results.push_back(build(builder, context));
  return results;
}

// Calls `build` with `context` as the one of the labelled alternatives that it is.
template <class Alternative, class... Others>
auto dispatch(auto& context, const auto& build) {
  if constexpr (sizeof...(Others) != 0) {
    if (typeid(context) != typeid(Alternative)) return dispatch<Others...>(context, build);
  }
  return build(dynamic_cast<Alternative&>(context));
}

// Builds a `term` of either grammar: operands, each after its prefixes, between binary operators.
const ast::Term* build_chain(Builder& builder, const auto& parsed, const OperatorTable& table,
                             const auto& build_operand) {
  OperatorChain chain(table, builder.arena);
  for (size_t i = 0; i < parsed.operands.size(); ++i) {
    if (i != 0) chain.add_binary(builder.token(parsed.operators[i - 1]->start));
    auto& operand = *parsed.operands[i];
    for (const antlr4::Token* prefix : operand.prefixes) chain.add_prefix(builder.token(prefix));
    chain.add_operand(build_operand(operand), builder.span(operand));
  }
  return chain.finish();
}

}  // namespace asmc::syntax
