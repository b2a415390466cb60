#include "codegen/names.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"

namespace asmc::codegen {
namespace {

// Leading and doubled underscores are reserved in C++.
std::string stem_of(std::string_view name) {
  std::string stem;
  for (const char byte : name) {
    if (absl::ascii_isalnum(byte)) {
      stem += byte;
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (!stem.empty() && stem.back() == '_') stem.pop_back();
  return stem.empty() || absl::ascii_isdigit(stem.front()) ? "part" + stem : stem;
}

}  // namespace

std::string NameScope::claim(std::string_view name) {
  const std::string stem = stem_of(name);
  std::size_t& number = last_number_[stem];
  std::string identifier;
  do {
    identifier = ++number == 1 ? stem + "_" : absl::StrCat(stem, number, "_");
  } while (is_taken(identifier));
  taken_.insert(identifier);
  return identifier;
}

bool NameScope::is_taken(const std::string& identifier) const {
  return taken_.contains(identifier) || (outer_ != nullptr && outer_->is_taken(identifier));
}

}  // namespace asmc::codegen
