// How the generated parsers choose between alternatives.
//
// These languages are ambiguous on purpose: an optional tail such as `else` or `endif` goes to the
// innermost construct that can take it. ANTLR's own search would scan to the end of a rule to learn
// that. The grammars are written for ordered choice instead: the first alternative wins that can
// start with the next token and whose leading predicate, if any, holds. So parsing takes linear
// time, and always fails at the very token that is wrong.
#pragma once

#include "antlr4-runtime.h"

namespace asmc::syntax {

class OrderedChoice final : public antlr4::atn::ParserATNSimulator {
 public:
  using ParserATNSimulator::ParserATNSimulator;

  size_t adaptivePredict(antlr4::TokenStream* input, size_t decision,
                         antlr4::ParserRuleContext* context) override {
    const auto& alternatives = atn.getDecisionState(decision)->transitions;
    const size_t next = input->LA(1);
    size_t empty_alternative = 0;
    for (size_t number = 1; number <= alternatives.size(); ++number) {
      antlr4::atn::ATNState* start = alternatives[number - 1]->target;
      const antlr4::misc::IntervalSet& first = atn.nextTokens(start);
      if (first.contains(next) && predicate_holds(start, context)) return number;
      if (empty_alternative == 0 && first.contains(antlr4::Token::EPSILON)) {
        empty_alternative = number;
      }
    }
    if (empty_alternative == 0) throw antlr4::NoViableAltException(parser);
    return empty_alternative;
  }

 private:
  bool predicate_holds(antlr4::atn::ATNState* state, antlr4::ParserRuleContext* context) const {
    while (state->transitions.size() == 1 && state->transitions.front()->isEpsilon()) {
      const antlr4::atn::Transition& step = *state->transitions.front();
      if (const auto* guard = dynamic_cast<const antlr4::atn::PredicateTransition*>(&step)) {
        return guard->getPredicate()->eval(parser, context);
      }
      state = step.target;
    }
    return true;
  }
};

}  // namespace asmc::syntax
