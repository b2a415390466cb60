// Avalla around CoreASM. No term or rule holds a `;`, so the commands are cut out of the text, and
// what they hold goes to CoreASM's parser.
#include <algorithm>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "frontend/diagnostics/syntax.h"
#include "frontend/parse_embedded.h"

namespace asmc {
namespace {

// Reads a scenario's text, passing over blanks and comments.
class ScenarioText {
 public:
  ScenarioText(const Sources& sources, FileId file) : file_(file), text_(sources.text(file)) {
    skip_blanks();
  }

  bool at_end() const { return at_ == text_.size(); }
  // A word, or else one character; empty at the end.
  Span next() const {
    size_t end = at_;
    while (end < text_.size() && is_in_word(text_[end])) ++end;
    return span(at_, end == at_ && !at_end() ? end + 1 : end);
  }
  std::string_view text(Span part) const { return text_.substr(part.begin, part.end - part.begin); }
  // From `first` to the end of what was taken last.
  Span since(Span first) const { return span(first.begin, taken_); }

  bool take(std::string_view token) {
    const bool is_there =
        is_in_word(token.front()) ? text(next()) == token : text_.substr(at_).starts_with(token);
    if (is_there) take_up_to(at_ + token.size());
    return is_there;
  }

  // A name or a path: a string, or all up to a blank or one of the delimiters.
  ast::Name take_name(std::string_view delimiters) {
    const bool is_quoted = !at_end() && text_[at_] == '"';
    size_t end = is_quoted ? end_of_token(at_) : at_;
    while (!is_quoted && end < text_.size() && !absl::ascii_isspace(text_[end]) &&
           delimiters.find(text_[end]) == std::string_view::npos) {
      ++end;
    }
    const Span taken = take_up_to(end);
    std::string_view name = text(taken);
    if (is_quoted) name = name.substr(1, name.size() - (name.ends_with('"') ? 2 : 1));
    return {std::string(name), taken};
  }

  // All before the next `stop` or `;` that is in no string and no comment.
  Span take_until(std::string_view stop) {
    size_t end = at_;
    while (end < text_.size() && text_[end] != ';' && !text_.substr(end).starts_with(stop)) {
      end = end_of_token(end);
    }
    return take_up_to(end);
  }

 private:
  static bool is_in_word(char letter) {
    return absl::ascii_isalnum(letter) || letter == '_' || !absl::ascii_isascii(letter);
  }

  Span span(size_t begin, size_t end) const {
    return {file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
  }

  // Of a comment, a string or one character.
  size_t end_of_token(size_t at) const {
    const auto past = [&](std::string_view end) {
      return std::min(text_.find(end, at + 2), text_.size() - end.size()) + end.size();
    };
    if (text_.substr(at).starts_with("//")) return past("\n");
    if (text_.substr(at).starts_with("/*")) return past("*/");
    if (text_[at] != '"') return at + 1;
    for (++at; at < text_.size() && text_[at] != '"';) at += text_[at] == '\\' ? 2 : 1;
    return std::min(at + 1, text_.size());
  }

  Span take_up_to(size_t end) {
    const Span taken = span(at_, end);
    taken_ = at_ = end;
    skip_blanks();
    return taken;
  }

  void skip_blanks() {
    while (!at_end() && (absl::ascii_isspace(text_[at_]) ||
                         (text_[at_] == '/' && end_of_token(at_) > at_ + 1))) {
      at_ = end_of_token(at_);
    }
  }

  FileId file_;
  std::string_view text_;
  size_t at_ = 0;
  size_t taken_ = 0;
};

class ScenarioParser {
 public:
  ScenarioParser(const Sources& sources, const CoreAsmVocabulary& vocabulary,
                 ast::Scenario& scenario, Diagnostics& diagnostics)
      : sources_(sources),
        vocabulary_(vocabulary),
        scenario_(scenario),
        diagnostics_(diagnostics),
        text_(sources, scenario.file) {}

  void parse() {
    if (!expect("scenario")) return;
    scenario_.name = name(";");
    if (!expect("load")) return;
    scenario_.model_path = name(";");
    while (text_.text(text_.next()) == "invariant") add_invariant();
    scenario_.commands = commands(0);
  }

 private:
  void refuse(std::string_view expected) {
    const Span found = text_.next();
    diagnostics_.report(
        found, diag::syntax::kExpected, expected,
        text_.at_end() ? "the end of the file" : "'" + std::string(text_.text(found)) + "'");
  }

  bool expect(std::string_view token) {
    if (text_.take(token)) return true;
    refuse("'" + std::string(token) + "'");
    return false;
  }

  ast::Name name(std::string_view delimiters) {
    ast::Name taken = text_.take_name(delimiters);
    if (taken.empty()) refuse("a name");
    return taken;
  }

  const ast::Term* term_before(std::string_view stop) {
    const ast::Term* term = parse_coreasm_term(sources_, text_.take_until(stop), vocabulary_,
                                               scenario_.arena, diagnostics_);
    if (!text_.take(stop) && term != nullptr) expect(stop);
    return term;
  }

  void add_invariant() {
    auto* invariant = scenario_.arena.make<ast::InvariantDecl>(text_.next());
    text_.take("invariant");
    invariant->name = name(":;");
    expect(":");
    invariant->condition = term_before(";");
    invariant->span = text_.since(invariant->span);
    scenario_.invariants.push_back(invariant);
  }

  // Up to the `end` of a block, or that of the file.
  ast::Commands commands(uint32_t depth) {
    ast::Commands all;
    while (!text_.at_end() && (depth == 0 || text_.text(text_.next()) != "end")) {
      const Span first = text_.next();
      if (ast::Command* next = command(depth)) {
        next->span = text_.since(first);
        all.push_back(next);
      } else {
        refuse("a command");
        text_.take_until(";");
        text_.take(";");
      }
    }
    return all;
  }

  ast::Command* command(uint32_t depth) {
    if (text_.take("set")) return set();
    if (text_.take("exec")) return exec();
    if (text_.take("pick")) return pick();
    if (text_.take("execblock")) return exec_block();
    if (depth < sources_.limits().max_nesting && text_.take("begin")) return block(depth);
    if (text_.take("check")) {
      auto* check = make<ast::CheckCommand>();
      check->condition = term_before(";");
      return check;
    }
    if (!text_.take("step")) return nullptr;
    auto* step = make<ast::StepCommand>();
    if (text_.take("until")) step->until = term_before(";");
    return step;
  }

  template <class Command>
  Command* make() {
    return scenario_.arena.make<Command>({});
  }

  ast::Command* set() {
    auto* set = make<ast::SetCommand>();
    set->location = term_before(":=");
    set->value = term_before(";");
    return set;
  }

  ast::Command* exec() {
    auto* exec = make<ast::ExecCommand>();
    exec->rule = parse_coreasm_rule(sources_, text_.take_until(";"), vocabulary_, scenario_.arena,
                                    diagnostics_);
    if (!text_.take(";") && exec->rule != nullptr) expect(";");
    return exec;
  }

  ast::Command* pick() {
    auto* pick = make<ast::PickCommand>();
    pick->variable = name(":;");
    if (text_.take("in")) pick->rule = name(":;");
    expect(":=");
    pick->value = term_before(";");
    return pick;
  }

  ast::Command* block(uint32_t depth) {
    auto* block = make<ast::BlockCommand>();
    block->name = name(":;");
    block->commands = commands(depth + 1);
    expect("end");
    return block;
  }

  ast::Command* exec_block() {
    auto* command = make<ast::ExecBlockCommand>();
    command->block = name(":;");
    if (text_.take(":")) command->scenario = std::exchange(command->block, name(":;"));
    expect(";");
    return command;
  }

  const Sources& sources_;
  const CoreAsmVocabulary& vocabulary_;
  ast::Scenario& scenario_;
  Diagnostics& diagnostics_;
  ScenarioText text_;
};

}  // namespace

ast::Name find_model_path(const Sources& sources, FileId scenario) {
  ScenarioText text(sources, scenario);
  if (!text.take("scenario") || text.take_name(";").empty() || !text.take("load")) return {};
  return text.take_name(";");
}

std::unique_ptr<ast::Scenario> parse_coreasm_scenario(const Sources& sources, FileId file,
                                                      const CoreAsmVocabulary& vocabulary,
                                                      Diagnostics& diagnostics) {
  const size_t earlier_errors = diagnostics.error_count();
  auto scenario = std::make_unique<ast::Scenario>();
  scenario->file = file;
  ScenarioParser(sources, vocabulary, *scenario, diagnostics).parse();
  return diagnostics.error_count() == earlier_errors ? std::move(scenario) : nullptr;
}

}  // namespace asmc
