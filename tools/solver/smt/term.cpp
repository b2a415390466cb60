#include "tools/solver/smt/term.h"

#include <array>
#include <charconv>
#include <deque>
#include <iterator>
#include <string>
#include <unordered_set>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::solver {
namespace {

/// They take about 200 bytes each.
constexpr std::size_t kMostTerms = 4'000'000;
/// A longer conjunction stays whole inside another, so that a chain of them takes linear room.
constexpr std::size_t kMostFlattened = 12;

struct NodeHash {
  std::size_t operator()(const TermNode& node) const {
    constexpr std::size_t kPrime = 1'000'003;
    std::size_t hash =
        static_cast<std::size_t>(node.number) * kPrime + static_cast<std::size_t>(node.op);
    if (node.symbol != nullptr) hash = hash * kPrime + node.symbol->id;
    for (const Term operand : node.operands) hash = hash * kPrime + operand->id;
    return hash;
  }
};

struct NodeEquality {
  bool operator()(const TermNode& left, const TermNode& right) const {
    return left.op == right.op && left.sort == right.sort && left.number == right.number &&
           left.symbol == right.symbol && left.operands == right.operands;
  }
};

struct TermTable {
  std::unordered_set<TermNode, NodeHash, NodeEquality> nodes;
  std::deque<Symbol> symbols;
};

TermTable& term_table() {
  static auto* const table = new TermTable;  // Freeing millions of nodes would only delay the exit.
  return *table;
}

Interval quotient_bounds(Interval left, Interval right) {
  if (right.low < 1) return {};
  if (right.size() > 1) return left.hull({0, 0});
  return {std::floor(left.low / right.low), std::floor(left.high / right.low)};
}

Interval bounds_of(const TermNode& node) {
  const auto operand = [&](std::size_t index) { return node.operands[index]->bounds; };
  switch (node.op) {
    case Op::Constant:
      return Interval::around(static_cast<double>(node.number), static_cast<double>(node.number));
    case Op::Apply:
      return node.symbol->bounds;
    case Op::If:
      return operand(1).hull(operand(2));
    case Op::Add:
      return operand(0) + operand(1);
    case Op::Multiply:
      return operand(0) * operand(1);
    case Op::Quotient:
      return quotient_bounds(operand(0), operand(1));
    case Op::Modulo:
      return operand(1).low < 1 ? Interval() : Interval{0, operand(1).high - 1};
    case Op::Divide:
      return operand(1).low < 1 ? Interval() : operand(0).hull({0, 0});
    case Op::ToReal:
    case Op::Floor:
      return operand(0);
    case Op::Clamp:
      return {std::clamp(operand(0).low, operand(1).low, operand(2).high),
              std::clamp(operand(0).high, operand(1).low, operand(2).high)};
    default:
      return {};
  }
}

Term intern(TermNode node) {
  auto& nodes = term_table().nodes;
  if (const auto known = nodes.find(node); known != nodes.end()) return Term(&*known);
  if (nodes.size() >= kMostTerms) throw Exhausted("the formulas have grown too large");
  node.id = static_cast<std::uint32_t>(nodes.size());
  if (node.sort != Sort::Bool) node.bounds = bounds_of(node);
  node.has_sum = node.symbol != nullptr && node.symbol->purpose == Purpose::Sum;
  for (const Term operand : node.operands) {
    add_variables(operand, node.variables);
    node.has_sum |= operand->has_sum;
  }
  if (node.op == Op::ForAll) {
    std::erase_if(node.variables, [&](Term variable) {
      return std::find(node.operands.begin(), node.operands.end() - 1, variable) !=
             node.operands.end() - 1;
    });
  }
  const TermNode& stored = *nodes.insert(std::move(node)).first;
  // The list is no part of a node's identity, and a variable's can be made only now.
  if (stored.op == Op::Variable) const_cast<TermNode&>(stored).variables = {Term(&stored)};
  return Term(&stored);
}

Term compound(Op op, Sort sort, Terms operands) {
  const Term term = intern({.op = op, .sort = sort, .operands = std::move(operands)});
  const bool is_known = sort == Sort::Int && term->bounds.size() == 1;
  return is_known ? integer(static_cast<std::int64_t>(term->bounds.low)) : term;
}

Term positive(Term term) { return term->op == Op::Not ? term->operands[0] : term; }

Term junction(Op op, const Terms& terms) {
  const Term decisive = boolean(op == Op::Or);
  Terms operands;
  std::unordered_set<std::uint32_t> seen;
  const auto add = [&](Term term) {
    // A short list is quicker to search than to hash.
    const bool may_be_known =
        terms.size() <= kMostFlattened || !seen.insert(positive(term)->id).second;
    for (std::size_t index = 0; may_be_known && index < operands.size(); ++index) {
      if (positive(operands[index]) == positive(term)) return operands[index] == term;
    }
    operands.push_back(term);
    return true;
  };
  for (const Term term : terms) {
    if (term == decisive) return decisive;
    if (term->op == Op::Constant) continue;
    const bool is_nested = term->op == op && term->operands.size() <= kMostFlattened;
    if (!(is_nested ? llvm::all_of(term->operands, add) : add(term))) return decisive;
  }
  if (operands.empty()) return !decisive;
  return operands.size() == 1 ? operands[0] : compound(op, Sort::Bool, std::move(operands));
}

/// Gives the sort that both have afterwards.
Sort make_alike(Term& left, Term& right) {
  if (left->sort != right->sort) {
    left = to_real(left);
    right = to_real(right);
  }
  return left->sort;
}

/// The integer that a constant of either sort is.
std::optional<std::int64_t> whole_constant(Term term) {
  return (term->op == Op::ToReal ? term->operands[0] : term).constant();
}

Term bounded(Term term, Interval bounds) {
  if (term->sort != Sort::Int) return term;
  // What is known holds of the node wherever it stands, so it may be kept there.
  Interval& kept = const_cast<TermNode*>(term.operator->())->bounds;
  kept = {std::max(kept.low, bounds.low), std::min(kept.high, bounds.high)};
  return term;
}

}  // namespace

Term::Term() : Term(boolean(false)) {}
bool Term::is_true() const { return *this == boolean(true); }
bool Term::is_false() const { return *this == boolean(false); }
bool Term::is_closed() const { return node_->variables.empty(); }
bool Term::operator<(const Term& other) const { return node_->id < other->id; }

std::optional<std::int64_t> Term::constant() const {
  return node_->op == Op::Constant ? std::optional(node_->number) : std::nullopt;
}

Term boolean(bool value) {
  static const Term kFalse = intern({.number = 0});
  static const Term kTrue = intern({.number = 1});
  return value ? kTrue : kFalse;
}

Term integer(std::int64_t value) { return intern({.sort = Sort::Int, .number = value}); }

Term decimal(double value) {
  std::array<char, 32> buffer{};
  const std::string text(
      buffer.data(),
      std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific).ptr);
  std::string digits = text.substr(0, text.find('e'));
  int exponent = std::stoi(text.substr(digits.size() + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  Term scale = integer(1);
  for (int count = std::abs(exponent); count > 0; --count) scale = scale * integer(10);
  const Term mantissa = integer(std::stoll(digits));
  return exponent < 0 ? divide(mantissa, scale) : to_real(mantissa * scale);
}

Term new_variable(Sort sort) {
  return intern({.op = Op::Variable, .sort = sort, .number = std::ssize(term_table().nodes)});
}

Symbol& new_symbol(Sort sort, Interval bounds) {
  std::deque<Symbol>& symbols = term_table().symbols;
  return symbols.emplace_back(Symbol{static_cast<std::uint32_t>(symbols.size()), sort, bounds});
}

Term applied(const Symbol& symbol, Terms arguments) {
  if (symbol.sort == Sort::Int && symbol.bounds.size() == 1) {
    return integer(static_cast<std::int64_t>(symbol.bounds.low));
  }
  return intern(
      {.op = Op::Apply, .sort = symbol.sort, .symbol = &symbol, .operands = std::move(arguments)});
}

Term operator!(Term term) {
  if (term->op == Op::Constant) return boolean(term.is_false());
  return term->op == Op::Not ? term->operands[0] : compound(Op::Not, Sort::Bool, {term});
}

Term all(const Terms& terms) { return junction(Op::And, terms); }
Term any(const Terms& terms) { return junction(Op::Or, terms); }

Term operator&(Term left, Term right) {
  if (left->op == Op::Constant) return left.is_true() ? right : left;
  if (right->op == Op::Constant) return right.is_true() ? left : right;
  return all({left, right});
}

Term operator|(Term left, Term right) {
  if (left->op == Op::Constant) return left.is_true() ? left : right;
  if (right->op == Op::Constant) return right.is_true() ? right : left;
  return any({left, right});
}

Term if_else(Term condition, Term first, Term second) {
  if (condition->op == Op::Not) return if_else(condition->operands[0], second, first);
  const Sort sort = make_alike(first, second);
  if (condition->op == Op::Constant) return condition.is_true() ? first : second;
  if (first->op == Op::If && first->operands[0] == condition) first = first->operands[1];
  if (second->op == Op::If && second->operands[0] == condition) second = second->operands[2];
  if (first == second) return first;
  if (first.is_true() || first == condition) return condition | second;
  if (first.is_false()) return (!condition) & second;
  if (second.is_true()) return implies(condition, first);
  if (second.is_false() || second == condition) return condition & first;
  return compound(Op::If, sort, {condition, first, second});
}

Term equal(Term left, Term right) {
  if (make_alike(left, right) == Sort::Bool)
    return left == right ? boolean(true) : if_else(left, right, !right);
  if (left == right) return boolean(true);
  if (left->op == Op::ToReal && right->op == Op::ToReal)
    return equal(left->operands[0], right->operands[0]);
  if (left.constant()) std::swap(left, right);
  const bool are_apart =
      left->bounds.high < right->bounds.low || right->bounds.high < left->bounds.low;
  if (are_apart || left.constant()) return boolean(false);
  return compound(Op::Equal, Sort::Bool, {left, right});
}

Term at_most(Term left, Term right) {
  make_alike(left, right);
  if (left->op == Op::ToReal && right->op == Op::ToReal)
    return at_most(left->operands[0], right->operands[0]);
  if (left.constant() && right.constant()) return boolean(left->number <= right->number);
  if (left == right || left->bounds.high <= right->bounds.low) return boolean(true);
  if (left->bounds.low > right->bounds.high) return boolean(false);
  return compound(Op::AtMost, Sort::Bool, {left, right});
}

Term within(Term number, Interval bounds) {
  const auto limit = [](double bound) { return integer(static_cast<std::int64_t>(bound)); };
  return (std::isinf(bounds.low) ? boolean(true) : at_most(limit(bounds.low), number)) &
         (std::isinf(bounds.high) ? boolean(true) : at_most(number, limit(bounds.high)));
}

Term operator+(Term left, Term right) {
  const Sort sort = make_alike(left, right);
  if (left->op == Op::ToReal && right->op == Op::ToReal)
    return to_real(left->operands[0] + right->operands[0]);
  if (whole_constant(left)) std::swap(left, right);
  if (whole_constant(right) == 0) return left;
  std::int64_t sum = 0;
  if (left.constant() && !__builtin_add_overflow(left->number, right->number, &sum))
    return integer(sum);
  if (right.constant() && left->op == Op::Add && left->operands[1].constant() &&
      !__builtin_add_overflow(left->operands[1]->number, right->number, &sum)) {
    return left->operands[0] + integer(sum);
  }
  return compound(Op::Add, sort, {left, right});
}

Term operator*(Term left, Term right) {
  const Sort sort = make_alike(left, right);
  if (left->op == Op::ToReal && right->op == Op::ToReal)
    return to_real(left->operands[0] * right->operands[0]);
  if (whole_constant(right)) std::swap(left, right);
  if (whole_constant(left) == 0) return left;
  if (whole_constant(left) == 1) return right;
  std::int64_t product = 0;
  if (right.constant() && !__builtin_mul_overflow(left->number, right->number, &product))
    return integer(product);
  return compound(Op::Multiply, sort, {left, right});
}

Term quotient(Term left, Term right) {
  if (right.constant() == 1) return left;
  if (left.constant() && right.constant() > 0) {
    return integer(left->number / right->number - (left->number % right->number < 0 ? 1 : 0));
  }
  return compound(Op::Quotient, Sort::Int, {left, right});
}

Term modulo(Term left, Term right) {
  if (left.constant() && right.constant() > 0) {
    const std::int64_t rest = left->number % right->number;
    return integer(rest < 0 ? rest + right->number : rest);
  }
  if (left->bounds.low >= 0 && left->bounds.high < right->bounds.low) return left;
  return compound(Op::Modulo, Sort::Int, {left, right});
}

Term divide(Term left, Term right) {
  const std::optional<std::int64_t> dividend = whole_constant(left);
  const std::optional<std::int64_t> divisor = whole_constant(right);
  if (dividend && divisor && *divisor > 0 && *dividend % *divisor == 0)
    return to_real(integer(*dividend / *divisor));
  return compound(Op::Divide, Sort::Real, {to_real(left), to_real(right)});
}

Term to_real(Term number) {
  return number->sort == Sort::Real ? number : compound(Op::ToReal, Sort::Real, {number});
}

Term floor_of(Term number) {
  if (number->sort == Sort::Int) return number;
  return number->op == Op::ToReal ? number->operands[0] : compound(Op::Floor, Sort::Int, {number});
}

Term clamp(Term number, Interval bounds) {
  if (within(number, bounds).is_true()) return number;
  return compound(Op::Clamp, Sort::Int,
                  {number, integer(static_cast<std::int64_t>(bounds.low)),
                   integer(static_cast<std::int64_t>(bounds.high))});
}

Term minimum(Term left, Term right) {
  return bounded(if_else(at_most(left, right), left, right),
                 {-Interval::kEndless, std::min(left->bounds.high, right->bounds.high)});
}

Term maximum(Term left, Term right) {
  if (left->sort == right->sort && at_most(right, left).is_true()) return left;
  return bounded(if_else(at_most(left, right), right, left),
                 Interval::from(std::max(left->bounds.low, right->bounds.low)));
}

Term quantified(const Terms& variables, Term body) {
  Terms operands;
  llvm::copy_if(variables, std::back_inserter(operands),
                [&](Term variable) { return mentions(body, {variable}); });
  if (operands.empty()) return body;
  operands.push_back(body);
  return compound(Op::ForAll, Sort::Bool, std::move(operands));
}

Term rebuilt(Term term, Terms operands) {
  switch (term->op) {
    case Op::Constant:
    case Op::Variable:
      return term;
    case Op::Apply:
      return applied(*term->symbol, std::move(operands));
    case Op::Not:
      return !operands[0];
    case Op::And:
    case Op::Or:
      return junction(term->op, operands);
    case Op::If:
      return if_else(operands[0], operands[1], operands[2]);
    case Op::Equal:
      return equal(operands[0], operands[1]);
    case Op::AtMost:
      return at_most(operands[0], operands[1]);
    case Op::Add:
      return operands[0] + operands[1];
    case Op::Multiply:
      return operands[0] * operands[1];
    case Op::Quotient:
      return quotient(operands[0], operands[1]);
    case Op::Modulo:
      return modulo(operands[0], operands[1]);
    case Op::Divide:
      return divide(operands[0], operands[1]);
    case Op::ToReal:
      return to_real(operands[0]);
    case Op::Floor:
      return floor_of(operands[0]);
    case Op::Clamp:
      return clamp(operands[0], operands[1]->bounds.hull(operands[2]->bounds));
    case Op::ForAll:
      break;
  }
  return quantified({operands.begin(), operands.end() - 1}, operands.back());
}

void add_variables(Term term, Terms& variables) {
  if (term.is_closed()) return;
  Terms both;
  std::set_union(variables.begin(), variables.end(), term->variables.begin(), term->variables.end(),
                 std::back_inserter(both));
  variables = std::move(both);
}

bool mentions(Term term, const Terms& variables) {
  return llvm::any_of(term->variables,
                      [&](Term free) { return llvm::is_contained(variables, free); });
}

}  // namespace asmc::solver
