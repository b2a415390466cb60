#include "frontend/syntax/operator_chain.h"

#include <algorithm>

namespace asmc::syntax {
namespace {

template <class Row>
const Row& row_for(llvm::ArrayRef<Row> rows, std::string_view text) {
  return *std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return row.text == text; });
}

}  // namespace

void OperatorChain::add_prefix(const Token& token) {
  const auto& row = row_for(table_.prefix, token.text);
  auto* term = arena_.make<ast::UnaryTerm>(token.span);
  term->op = row.op;
  pending_.push_back({term, nullptr, row.precedence});
}

void OperatorChain::add_operand(const ast::Term* term, Span extent) { last_ = {term, extent}; }

void OperatorChain::add_binary(const Token& token) {
  const auto& row = row_for(table_.binary, token.text);
  apply_down_to(row.precedence);
  auto* term = arena_.make<ast::BinaryTerm>(last_.extent);
  term->op = row.op;
  term->operator_span = token.span;
  term->left = last_.term;
  pending_.push_back({nullptr, term, row.precedence});
}

const ast::Term* OperatorChain::finish() {
  apply_down_to(0);
  return last_.term;
}

void OperatorChain::apply_down_to(int precedence) {
  for (; !pending_.empty() && pending_.back().precedence >= precedence; pending_.pop_back()) {
    const Pending& top = pending_.back();
    (top.unary ? top.unary->operand : top.binary->right) = last_.term;
    ast::Term* term = top.unary ? static_cast<ast::Term*>(top.unary) : top.binary;
    term->span = term->span.to(last_.extent);
    last_ = {term, term->span};
  }
}

}  // namespace asmc::syntax
