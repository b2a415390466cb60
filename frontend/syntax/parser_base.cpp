#include "frontend/syntax/parser_base.h"

#include <map>
#include <string>
#include <unordered_map>
#include <utility>

#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/expectation.h"
#include "frontend/syntax/lexing.h"
#include "frontend/syntax/prediction.h"

namespace asmc::syntax {
namespace {

constexpr size_t kMostFaults = 25;

// Thrown, like Fault, to leave the generated code, which catches only ANTLR's own exceptions.
struct NestingLimit {
  Span span;
};

// Every cycle in a grammar passes through one of these rules.
bool is_nesting_rule(std::string_view name) {
  return name == "asmRule" || name == "operand" || name == "domain" || name == "simplePattern" ||
         name == "command";
}

// The token types of one grammar.
class TokenTypes {
 public:
  explicit TokenTypes(const antlr4::dfa::Vocabulary& vocabulary) {
    for (size_t type = 1; type <= vocabulary.getMaxTokenType(); ++type) {
      if (const TokenClass* found = token_class(vocabulary, type)) {
        by_kind_[found->kind] = type;
      } else {
        by_text_[fixed_text(vocabulary, type)] = type;
      }
    }
  }

  size_t of(TokenKind kind) const { return by_kind_.at(kind); }
  size_t of(std::string_view text) const {
    const auto found = by_text_.find(std::string(text));
    return found == by_text_.end() ? 0 : found->second;
  }
  size_t of(const Token& token) const {
    return token.kind == TokenKind::Fixed ? of(token.text) : of(token.kind);
  }

 private:
  std::map<TokenKind, size_t> by_kind_ = {{TokenKind::End, size_t{antlr4::Token::EOF}}};
  std::unordered_map<std::string, size_t> by_text_;
};

}  // namespace

// The generated code calls sync() before every decision, and recoverInline() when a token does not
// match. Those are the two moments at which a name may prove to be a keyword.
class ParserBase::Strategy final : public antlr4::DefaultErrorStrategy {
 public:
  explicit Strategy(ParserBase& parser) : parser_(parser) {}

  void sync(antlr4::Parser* /*recognizer*/) override {
    parser_.settle_keyword();
    last_ = {parser_.getState(), parser_.getCurrentToken(), parser_.getContext()};
  }

  antlr4::Token* recoverInline(antlr4::Parser* /*recognizer*/) override {
    if (const size_t type = parser_.keyword_type(); type != 0 && parser_.isExpectedToken(type)) {
      parser_.retype(type);
    } else if (!parser_.here()->is_word() || !parser_.isExpectedToken(parser_.word_type_)) {
      fail();
    }
    return parser_.consume();
  }

  void reportError(antlr4::Parser* /*recognizer*/,
                   const antlr4::RecognitionException& /*error*/) override {
    fail();
  }

 private:
  struct Decision {
    size_t state = 0;
    const antlr4::Token* token = nullptr;
    const antlr4::ParserRuleContext* context = nullptr;
  };

  // A loop that has just been left could have gone on, too.
  [[noreturn]] void fail() const {
    antlr4::misc::IntervalSet expected = parser_.getExpectedTokens();
    if (last_.token == parser_.getCurrentToken() && last_.context == parser_.getContext()) {
      const antlr4::atn::ATN& atn = parser_.getATN();
      expected.addAll(atn.nextTokens(atn.states[last_.state]));
    }
    throw describe_fault(parser_, expected);
  }

  ParserBase& parser_;
  Decision last_;
};

void ParserBase::attach(const ParserInput& input) {
  input_.emplace(input);
  const TokenTypes types(getVocabulary());
  name_type_ = types.of(TokenKind::Name);
  word_type_ = types.of(TokenKind::Word);
  for (const std::string& name : getRuleNames()) rule_nests_.push_back(is_nesting_rule(name));

  std::vector<std::unique_ptr<antlr4::Token>> feed;
  for (const Token& token : input.tokens) {
    feed.push_back(std::make_unique<antlr4::CommonToken>(types.of(token)));
    keyword_types_.push_back(token.kind == TokenKind::Name ? types.of(token.text) : 0);
  }
  source_ = std::make_unique<antlr4::ListTokenSource>(std::move(feed));
  stream_ = std::make_unique<antlr4::BufferedTokenStream>(source_.get());
  setTokenStream(stream_.get());
  setErrorHandler(std::make_shared<Strategy>(*this));

  auto& automata = getInterpreter<antlr4::atn::ParserATNSimulator>()->decisionToDFA;
  // The parser owns its interpreter, and frees the one that this replaces.
  setInterpreter(new OrderedChoice(this, getATN(), automata, unused_cache_));
}

bool ParserBase::run(const ParserInput& input, Diagnostics& diagnostics,
                     llvm::function_ref<void()> start, llvm::function_ref<void()> resume) {
  attach(input);
  for (size_t faults = 0; faults < kMostFaults; ++faults) {
    const size_t begin = here().index();
    try {
      faults == 0 ? start() : resume();
      return faults == 0;
    } catch (const Fault& fault) {
      report_fault(fault, input.dialect, diagnostics);
    } catch (const NestingLimit& limit) {
      diagnostics.report(limit.span, diag::syntax::kTooDeep, input.limits.max_nesting);
    }
    Cursor next = faults != 0 && here().index() == begin ? here().next() : here();
    while (!next.at_end() && !input.dialect.can_resume(next)) next = next.next();
    if (next.at_end()) return false;
    while (here() != next) stream_->consume();
  }
  diagnostics.report(here()->span, diag::syntax::kTooManyErrors, kMostFaults);
  return false;
}

void ParserBase::enterRule(antlr4::ParserRuleContext* context, size_t state, size_t rule) {
  if (rule_nests_[rule]) {
    if (depth_ == input_->limits.max_nesting) throw NestingLimit{here()->span};
    ++depth_;
  }
  Parser::enterRule(context, state, rule);
}

void ParserBase::exitRule() {
  if (rule_nests_[getContext()->getRuleIndex()]) --depth_;
  Parser::exitRule();
}

size_t ParserBase::keyword_type() { return keyword_types_[here().index()]; }

void ParserBase::settle_keyword() {
  const size_t type = keyword_type();
  if (type == 0 || !isExpectedToken(type)) return;
  if (!isExpectedToken(name_type_) || input_->dialect.prefers_keyword(here())) retype(type);
}

void ParserBase::retype(size_t type) {
  keyword_types_[here().index()] = 0;
  static_cast<antlr4::CommonToken*>(getCurrentToken())->setType(type);
}

}  // namespace asmc::syntax
