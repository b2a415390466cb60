#include "frontend/syntax/expectation.h"

#include <algorithm>
#include <optional>

#include "frontend/syntax/lexing.h"

namespace asmc::syntax {
namespace {

using antlr4::misc::IntervalSet;

// Where all the tokens that can start one of these grammar rules are expected, it stands for them.
struct Phrase {
  std::string_view rule;
  std::string_view words;
};

constexpr Phrase kPhrases[] = {
    {"declaration", "a declaration"},
    {"definition", "a definition"},
    {"command", "a command"},
    {"asmRule", "a rule"},
    {"operand", "a term"},
    {"simplePattern", "a pattern"},
    {"domain", "a domain"},
    {"location", "a location"},
};

IntervalSet first_tokens(const ParserBase& parser, std::string_view rule) {
  const auto& names = parser.getRuleNames();
  const auto found = std::find(names.begin(), names.end(), rule);
  if (found == names.end()) return {};
  const antlr4::atn::ATN& atn = parser.getATN();
  return atn.nextTokens(atn.ruleToStartState[found - names.begin()]);
}

const std::string& rule_name(const ParserBase& parser, const antlr4::RuleContext& context) {
  return parser.getRuleNames()[context.getRuleIndex()];
}

// After a fault the grammar takes the parts of a file in any order, but a message should not offer
// them all. Gives the one that is due, in that case.
std::optional<std::string_view> part_due_on_resuming(ParserBase& parser) {
  const antlr4::ParserRuleContext& context = *parser.getContext();
  if (rule_name(parser, context) == "restOfScenario") return "command";
  if (rule_name(parser, context) != "restOfFile") return std::nullopt;
  const auto* last = context.children.empty()
                         ? nullptr
                         : dynamic_cast<const antlr4::RuleContext*>(context.children.back());
  return last && rule_name(parser, *last) == "declaration" ? "declaration" : "definition";
}

void list_expected(ParserBase& parser, const IntervalSet& expected, Fault& fault) {
  for (const ssize_t type : expected.toList()) {
    if (type > 0) fault.acceptable_texts.push_back(fixed_text(parser.getVocabulary(), type));
  }
  const auto part = part_due_on_resuming(parser);
  IntervalSet rest = part ? first_tokens(parser, *part) : expected;
  for (const Phrase& phrase : kPhrases) {
    const IntervalSet first = first_tokens(parser, phrase.rule);
    // So few tokens may well be expected together for another reason.
    if (first.size() <= 2 && rule_name(parser, *parser.getContext()) != phrase.rule) continue;
    if (!first.subtract(part ? rest : expected).isEmpty() || first.And(rest).isEmpty()) continue;
    fault.expected_phrases.push_back(phrase.words);
    rest = rest.subtract(first);
  }
  for (const ssize_t type : rest.toList()) {
    if (type <= 0) continue;  // the end of the file, or of a grammar rule
    const TokenClass* found = token_class(parser.getVocabulary(), type);
    if (!found) {
      fault.expected_texts.push_back(fixed_text(parser.getVocabulary(), type));
    } else if (!fault.expects(found->phrase)) {
      fault.expected_phrases.push_back(found->phrase);
    }
  }
  if (fault.expected_phrases.empty() && fault.expected_texts.empty()) {
    fault.expected_phrases.emplace_back("the end of the file");
  }
}

std::optional<Cursor> find_suspect(const ParserBase& parser, const antlr4::tree::ParseTree& tree,
                                   const Bracket& bracket) {
  for (const antlr4::tree::ParseTree* child : tree.children) {
    const auto* inner = dynamic_cast<const antlr4::ParserRuleContext*>(child);
    if (!inner) continue;
    if (const auto suspect = find_suspect(parser, *inner, bracket)) return suspect;
    const Cursor first = parser.at(inner->start);
    const Cursor last = parser.at(inner->stop);
    if (first.is(bracket.opener) && last.is(bracket.closer) && last->starts_line &&
        last->indent < first->indent) {
      return first;
    }
  }
  return std::nullopt;
}

std::optional<OpenConstruct> find_open_construct(const ParserBase& parser,
                                                 const antlr4::ParserRuleContext& context,
                                                 const Fault& fault) {
  for (auto child = context.children.rbegin(); child != context.children.rend(); ++child) {
    auto* leaf = dynamic_cast<antlr4::tree::TerminalNode*>(*child);
    if (!leaf) continue;
    const Cursor token = parser.at(leaf->getSymbol());
    for (const Bracket& bracket : kBrackets) {
      if (!token.is(bracket.opener) || !fault.accepts(bracket.closer)) continue;
      return OpenConstruct{token, bracket.closer, find_suspect(parser, context, bracket)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::string fixed_text(const antlr4::dfa::Vocabulary& vocabulary, size_t type) {
  const std::string literal(vocabulary.getLiteralName(type));
  return literal.empty() ? literal : literal.substr(1, literal.size() - 2);
}

Fault describe_fault(ParserBase& parser, const IntervalSet& expected) {
  Fault fault{.found = parser.here()};
  fault.found_starts_rule =
      first_tokens(parser, "asmRule").contains(parser.getCurrentToken()->getType());
  list_expected(parser, expected, fault);
  fault.open = find_open_construct(parser, *parser.getContext(), fault);
  return fault;
}

}  // namespace asmc::syntax
