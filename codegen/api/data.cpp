#include "codegen/api/data.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace asmc::codegen::api {
namespace {

using sema::DataId;
using Fields = std::vector<sema::DataField>;

// What a sum inherits from `asmc::Sum`.
constexpr const char* kOfSum[] = {"index",   "emplace", "swap",       "valueless_by_exception",
                                  "variant", "Sum",     "AsmcVariant"};

constexpr const char* kMethods = R"(
inline auto $0::asmc_fields() const { return std::tie($1); }
inline bool $0::operator==(const $2& other) const { return asmc_fields() == other.asmc_fields(); }
)";

class DataWriter {
 public:
  DataWriter(const Types& types, Scope scope, const std::string& prefix)
      : types_(types), model_(types.model()), scope_(std::move(scope)), prefix_(prefix) {
    scope_.claim("asmc_tag");
    scope_.claim("asmc_fields");
  }

  std::string write() && {
    for (const DataId data : model_.data_types.ids()) define(data);
    return text_ + methods_;
  }

 private:
  /// The data types that its fields hold directly, and not in a collection.
  std::vector<DataId> held_by(DataId data) const {
    std::vector<DataId> held;
    for (const Fields& fields : model_.data_types[data].variants) {
      for (const sema::DataField& field : fields) {
        const DataId part = model_.types[field.sort].data;
        if (part.valid()) held.push_back(part);
      }
    }
    return held;
  }

  bool leads_to(DataId start, DataId goal) const {
    std::set<DataId> seen;
    for (std::vector open{start}; !open.empty();) {
      const DataId next = open.back();
      open.pop_back();
      if (next == goal) return true;
      if (seen.insert(next).second) std::ranges::copy(held_by(next), std::back_inserter(open));
    }
    return false;
  }

  /// After the types that it holds by value.
  void define(DataId data) {
    if (!defined_.insert(data).second) return;
    for (const DataId part : held_by(data)) {
      if (!leads_to(part, data)) define(part);
    }
    const sema::DataType& type = model_.data_types[data];
    const DataNames& names = types_.names_of(data);
    if (!type.tags.valid()) {
      return add_struct(names.type,
                        members(data, names.type, type.variants[0]) + order(names.type));
    }
    for (std::size_t tag = 0; tag < names.tags.size(); ++tag) {
      add_struct(names.tags[tag],
                 absl::Substitute("$0  static constexpr asmc::Element asmc_tag{$1, $2};\n",
                                  members(data, names.tags[tag], type.variants[tag]),
                                  type.tags.index, tag));
    }
    add_sum(type, names);
  }

  std::string members(DataId owner, const std::string& name, const Fields& fields) {
    Scope scope = scope_;
    std::string text;
    std::vector<std::string> names;
    for (const sema::DataField& field : fields) {
      names.push_back(
          scope.claim(field.name.empty() ? absl::StrCat("field", names.size() + 1) : field.name));
      const DataId part = model_.types[field.sort].data;
      const bool recurs = part.valid() && leads_to(part, owner);
      absl::SubstituteAndAppend(&text, recurs ? "  asmc::Box<$0> $1;\n" : "  $0 $1;\n",
                                types_.name(field.sort), names.back());
    }
    absl::SubstituteAndAppend(&methods_, kMethods, prefix_ + name, absl::StrJoin(names, ", "),
                              name);
    return absl::Substitute(
        "$0$1  bool operator==(const $2& other) const;\n  auto asmc_fields() const;\n", text,
        text.empty() ? "" : "\n", name);
  }

  static std::string order(const std::string& name) {
    return absl::Substitute(
        "  friend bool operator<(const $0& a, const $0& b) { return asmc::precedes(a, b); }\n",
        name);
  }

  void add_sum(const sema::DataType& type, const DataNames& names) {
    Scope scope;
    scope.claim(names.type);
    for (const char* member : kOfSum) scope.claim(member);
    std::string body = "  using Sum::Sum;\n";
    for (std::size_t tag = 0; tag < names.tags.size(); ++tag) {
      absl::SubstituteAndAppend(&body,
                                "  using $0 = std::variant_alternative_t<$1, AsmcVariant>;\n",
                                scope.claim(model_.families[type.tags].named[tag]), tag);
    }
    add_struct(absl::Substitute("$0 : asmc::Sum<$1>", names.type, absl::StrJoin(names.tags, ", ")),
               absl::StrCat(body, "\n", order(names.type)));
  }

  void add_struct(const std::string& head, const std::string& body) {
    absl::SubstituteAndAppend(&text_, "\nstruct $0$1 {\n$2};\n", prefix_, head, body);
  }

  const Types& types_;
  const sema::Declarations& model_;
  Scope scope_;
  const std::string& prefix_;
  std::set<DataId> defined_;
  std::string text_;
  /// They come last, when the types in all collections are complete.
  std::string methods_;
};

}  // namespace

std::string declare_data(const Types& types, const std::string& indent) {
  std::string text;
  for (const DataId data : types.model().data_types.ids()) {
    absl::StrAppend(&text, indent, "struct ", types.names_of(data).type, ";\n");
    for (const std::string& tag : types.names_of(data).tags) {
      absl::StrAppend(&text, indent, "struct ", tag, ";\n");
    }
  }
  return text;
}

std::string define_data(const Types& types, const Scope& scope, const std::string& prefix) {
  return DataWriter(types, scope, prefix).write();
}

}  // namespace asmc::codegen::api
