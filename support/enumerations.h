// The shared enumerations, and how they are spelt.
#pragma once

#include <string_view>

#include "support/include/asmc/enumerations.h"

namespace asmc::shared {

template <class Enumeration>
constexpr std::string_view name_of(Enumeration value) {
  std::string_view names = text_of(value).enumerators;
  for (auto before = static_cast<unsigned>(value); before > 0; --before) {
    names.remove_prefix(names.find(' ') + 1);
  }
  return names.substr(0, names.find(','));
}

}  // namespace asmc::shared
