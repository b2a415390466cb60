// Groups a flat run of operands and operators by precedence.
//
// The grammars leave this out: a chain of any length then needs no recursion, and the parse tree
// has no level for each precedence.
#pragma once

#include <string_view>
#include <vector>

#include "frontend/ast/terms.h"
#include "frontend/syntax/tokens.h"
#include "llvm/ADT/ArrayRef.h"

namespace asmc::syntax {

// A higher precedence binds tighter. Every binary operator associates to the left.
template <class Operator>
struct OperatorRow {
  std::string_view text;
  Operator op;
  int precedence;
};

struct OperatorTable {
  llvm::ArrayRef<OperatorRow<ast::UnaryOperator>> prefix;
  llvm::ArrayRef<OperatorRow<ast::BinaryOperator>> binary;
};

class OperatorChain {
 public:
  OperatorChain(const OperatorTable& table, ast::Arena& arena) : table_(table), arena_(arena) {}

  // To be called in the order of the text. `extent` includes any parentheses around the term.
  void add_prefix(const Token& token);
  void add_operand(const ast::Term* term, Span extent);
  void add_binary(const Token& token);

  const ast::Term* finish();

 private:
  struct Operand {
    const ast::Term* term;
    Span extent;
  };
  // An operator whose last operand is not complete yet. One of the two nodes is set.
  struct Pending {
    ast::UnaryTerm* unary;
    ast::BinaryTerm* binary;
    int precedence;
  };

  void apply_down_to(int precedence);

  const OperatorTable& table_;
  ast::Arena& arena_;
  std::vector<Pending> pending_;
  Operand last_ = {};
};

}  // namespace asmc::syntax
