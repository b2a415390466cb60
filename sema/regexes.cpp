#include "sema/regexes.h"

#include <re2/re2.h>

#include "support/regex/java_syntax.h"
#include "support/utf8.h"

namespace asmc::sema {
namespace {

std::string from_java(std::string_view pattern, java_regex::Use use) {
  return java_regex::translate(code_points(pattern), use).pattern;
}

}  // namespace

std::optional<std::string> regex_fault(std::string_view pattern, RegexUse use) {
  using java_regex::Use;
  RE2::Options options;
  options.set_log_errors(false);
  options.set_posix_syntax(use == RegexUse::Posix);
  try {
    const Use java_use = use == RegexUse::JavaSplit ? Use::Split : Use::MatchWhole;
    const RE2 compiled(use == RegexUse::Posix ? std::string(pattern) : from_java(pattern, java_use),
                       options);
    return compiled.ok() ? std::nullopt : std::optional(compiled.error());
  } catch (const java_regex::Refusal& refusal) {
    return refusal.what();
  }
}

}  // namespace asmc::sema
