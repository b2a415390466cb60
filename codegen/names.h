// C++ identifiers for a model's names.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>

namespace asmc::codegen {

/// Hands out each identifier once, and none that an enclosing scope has.
///
/// An identifier is the name's letters and digits, a number if that is taken, and then `_`. No
/// keyword or macro has that form, and neither has anything else that generated code mentions.
class NameScope {
 public:
  explicit NameScope(const NameScope* outer = nullptr) : outer_(outer) {}

  std::string claim(std::string_view name);

 private:
  bool is_taken(const std::string& identifier) const;

  const NameScope* outer_;
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> last_number_;
};

}  // namespace asmc::codegen
