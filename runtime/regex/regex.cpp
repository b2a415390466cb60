#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/library/regex.h>
#include <re2/re2.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace asmc::rt {
namespace {

enum class Syntax : std::uint8_t { Java, Posix };

re2::StringPiece piece_of(const Value& string) {
  const std::string_view text = string_view_of(string);
  return {text.data(), text.size()};
}

/// The result lasts until the next call.
const RE2& compile(const Value& pattern, Syntax syntax, Site site) {
  // Compiling costs far more than matching. The cache holds nothing of any model's state.
  constexpr std::size_t kMostCached = 64;
  thread_local std::map<std::pair<Syntax, std::string>, RE2> cache;
  if (cache.size() > kMostCached) cache.clear();

  RE2::Options options;
  options.set_log_errors(false);
  options.set_posix_syntax(syntax == Syntax::Posix);
  options.set_one_line(true);
  options.set_dot_nl(syntax == Syntax::Posix);
  const RE2& compiled =
      cache.try_emplace({syntax, std::string(string_view_of(pattern))}, piece_of(pattern), options)
          .first->second;
  if (!compiled.ok()) {
    const std::string message =
        compiled.error_code() == RE2::ErrorBadPerlOp || compiled.error_code() == RE2::ErrorBadEscape
            ? compiled.error() + "; look-around and back-references are not supported"
            : compiled.error();
    fail(site, "cannot use the regular expression {}: {words}", pattern, make_string(message));
  }
  return compiled;
}

}  // namespace

Value regex_matches(const Value& text, const Value& pattern, Site site) {
  if (text.kind() != Kind::String || pattern.kind() != Kind::String) return {};
  return Word::boolean(RE2::FullMatch(piece_of(text), compile(pattern, Syntax::Java, site)));
}

bool regex_matches_posix(const Value& text, const Value& pattern, Site site) {
  const RE2& compiled = compile(pattern, Syntax::Posix, site);
  return text.kind() == Kind::String && RE2::FullMatch(piece_of(text), compiled);
}

Value regex_split(const Value& text, const Value& pattern, Site site) {
  if (text.kind() != Kind::String || pattern.kind() != Kind::String) {
    fail(site, "only a string can be split by a string, not {} by {}", text, pattern);
  }
  const RE2& separator = compile(pattern, Syntax::Java, site);
  const std::string_view whole = string_view_of(text);
  std::vector<std::string_view> parts;
  std::size_t part_begin = 0;
  re2::StringPiece found;
  for (std::size_t from = 0;
       from < whole.size() &&
       separator.Match(piece_of(text), from, whole.size(), RE2::UNANCHORED, &found, 1);) {
    const auto begin = static_cast<std::size_t>(found.data() - whole.data());
    from = begin + found.size();
    // An empty match at the very start makes no empty first part.
    if (from != 0) parts.push_back(whole.substr(part_begin, begin - part_begin));
    part_begin = from;
    if (!found.empty()) continue;
    // Go on after the next character, whose further bytes begin with the bits 10.
    for (++from; from < whole.size() && (static_cast<unsigned char>(whole[from]) >> 6U) == 2;)
      ++from;
  }
  parts.push_back(whole.substr(part_begin));
  while (!whole.empty() && !parts.empty() && parts.back().empty()) parts.pop_back();
  Builder list(parts.size());
  for (const std::string_view part : parts) list.push(make_string(part));
  return list.finish(Kind::List);
}

}  // namespace asmc::rt
