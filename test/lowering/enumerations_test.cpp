// The compiler and the runtime share no header, so each has its own copy of some enumerations.
// codegen/model_info.cpp lists their names once more.

#include <asmc/model_info.h>
#include <asmc/value.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sema/ir/model.h"

namespace asmc {
namespace {

constexpr int kMostEnumerators = 32;

// GCC and Clang end this with "::Name]" for an enumerator, and with "(Type)7]" for any other value.
template <auto Value>
const char* signature() {
  return __PRETTY_FUNCTION__;
}

template <class Enum, int... Values>
std::vector<std::string> enumerators(std::integer_sequence<int, Values...> /*values*/) {
  std::vector<std::string> names;
  for (std::string_view text : {signature<static_cast<Enum>(Values)>()...}) {
    text.remove_suffix(1);
    const size_t separator = text.find_last_of(":)");
    if (text[separator] == ':') names.emplace_back(text.substr(separator + 1));
  }
  return names;
}

template <class Enum>
std::vector<std::string> enumerators() {
  return enumerators<Enum>(std::make_integer_sequence<int, kMostEnumerators>());
}

TEST(Enumerations, AreListedByName) {
  EXPECT_EQ(enumerators<sema::Dialect>(), (std::vector<std::string>{"CoreAsm", "AsmetaL"}));
}

TEST(Enumerations, AgreeWithTheRuntime) {
  EXPECT_EQ(enumerators<sema::ValueKind>(), enumerators<rt::Kind>());
  EXPECT_EQ(enumerators<sema::Dialect>(), enumerators<rt::Dialect>());
  EXPECT_EQ(enumerators<sema::CodeKind>(), enumerators<rt::CodeKind>());
  EXPECT_EQ(enumerators<sema::TypeKind>(), enumerators<rt::TypeKind>());
  EXPECT_EQ(enumerators<sema::Role>(), enumerators<rt::Role>());
  EXPECT_EQ(enumerators<sema::Source>(), enumerators<rt::Source>());
  EXPECT_EQ(enumerators<sema::FormulaKind>(), enumerators<rt::FormulaKind>());
  EXPECT_EQ(enumerators<sema::PropertyKind>(), enumerators<rt::PropertyKind>());
  EXPECT_EQ(enumerators<sema::CommandKind>(), enumerators<rt::CommandKind>());
  EXPECT_EQ(enumerators<sema::Policy>(), enumerators<rt::Policy>());
}

}  // namespace
}  // namespace asmc
