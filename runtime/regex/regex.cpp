#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/library/regex.h>
#include <asmc/scalars.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "support/regex/java_syntax.h"
#include "support/utf8.h"

namespace asmc::rt {
namespace {

using java_regex::Use;

re2::StringPiece piece_of(const Value& string) {
  const std::string_view text = string_view_of(string);
  return {text.data(), text.size()};
}

RE2::Options options_for(bool is_posix) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_posix_syntax(is_posix);
  options.set_one_line(true);
  options.set_dot_nl(is_posix);
  return options;
}

/// Without a use, the pattern is in the syntax of POSIX.
struct Compiled {
  Compiled(std::string_view pattern, std::optional<Use> use)
      : translation(use ? java_regex::translate(code_points(pattern), *use)
                        : java_regex::Translation{std::string(pattern)}),
        regex(translation.pattern, options_for(!use)) {
    if (!regex.ok()) throw java_regex::Refusal(regex.error());
  }

  java_regex::Translation translation;
  RE2 regex;
};

/// The result lasts until the next call.
const RE2& compile(const Value& pattern, std::optional<Use> use, std::string_view text, Site site) {
  // Compiling costs far more than matching. The cache holds nothing of any model's state.
  constexpr std::size_t kMostCached = 64;
  thread_local std::map<std::pair<std::optional<Use>, std::string>, Compiled> cache;
  if (cache.size() > kMostCached) cache.clear();

  const std::string_view source = string_view_of(pattern);
  try {
    const Compiled& compiled =
        cache.try_emplace({use, std::string(source)}, source, use).first->second;
    compiled.translation.check_text(text);
    return compiled.regex;
  } catch (const java_regex::Refusal& refusal) {
    fail(site, "cannot use the regular expression {}: {words}", pattern,
         make_string(std::string_view(refusal.what())));
  }
}

/// Whether the pattern matches only itself. Most separators do, and need no engine.
bool is_plain_text(std::string_view pattern) {
  return !pattern.empty() && std::ranges::all_of(pattern, [](char byte) {
    return static_cast<unsigned char>(byte) < 0x80 &&
           std::string_view("\\^$.|?*+()[]{}").find(byte) == std::string_view::npos;
  });
}

/// `find` gives the first separator from an offset on, if there is one.
template <class Find>
Value split(std::string_view whole, Find find) {
  Builder parts;
  // Empty parts at the end are left out, so they wait for one that is not.
  std::size_t empty_parts = 0;
  const auto add = [&](std::string_view part) {
    if (part.empty() && !whole.empty()) {
      ++empty_parts;
      return;
    }
    for (; empty_parts > 0; --empty_parts) parts.push(make_string(std::string_view()));
    parts.push(make_string(part));
  };
  std::size_t part_begin = 0;
  for (std::size_t from = 0; from < whole.size();) {
    const std::optional<std::string_view> found = find(from);
    if (!found) break;
    const auto begin = static_cast<std::size_t>(found->data() - whole.data());
    from = begin + found->size();
    // An empty match at the very start makes no empty first part.
    if (from != 0) add(whole.substr(part_begin, begin - part_begin));
    part_begin = from;
    if (!found->empty()) continue;
    for (++from; from < whole.size() && continues_character(whole[from]);) ++from;
  }
  add(whole.substr(part_begin));
  return parts.finish(Kind::List);
}

}  // namespace

Value regex_matches(const Value& text, const Value& pattern, Site site) {
  if (text.kind() != Kind::String || pattern.kind() != Kind::String) return {};
  const RE2& compiled = compile(pattern, Use::MatchWhole, string_view_of(text), site);
  return Word::boolean(RE2::FullMatch(piece_of(text), compiled));
}

bool regex_matches_posix(const Value& text, const Value& pattern, Site site) {
  const RE2& compiled = compile(pattern, std::nullopt, {}, site);
  return text.kind() == Kind::String && RE2::FullMatch(piece_of(text), compiled);
}

Value regex_split(const Value& text, const Value& pattern, Site site) {
  if (text.kind() != Kind::String || pattern.kind() != Kind::String) {
    fail(site, "only a string can be split by a string, not {} by {}", text, pattern);
  }
  const std::string_view whole = string_view_of(text);
  const std::string_view source = string_view_of(pattern);
  if (is_plain_text(source)) {
    if (Value parts = source.size() == 1 ? try_to_split(text, source[0]) : Value();
        parts.is_object())
      return parts;
    return split(whole, [&](std::size_t from) -> std::optional<std::string_view> {
      const std::size_t begin = whole.find(source, from);
      if (begin == std::string_view::npos) return {};
      return whole.substr(begin, source.size());
    });
  }
  const RE2& separator = compile(pattern, Use::Split, whole, site);
  return split(whole, [&](std::size_t from) -> std::optional<std::string_view> {
    re2::StringPiece found;
    if (!separator.Match(piece_of(text), from, whole.size(), RE2::UNANCHORED, &found, 1)) return {};
    return std::string_view(found.data(), found.size());
  });
}

}  // namespace asmc::rt
