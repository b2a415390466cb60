// Tells inference where the values that the runtime holds come from; see `op::kIntoConduit`.
#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lowering/services/make.h"

namespace asmc::services {

class Conduit {
 public:
  static Conduit of_argument(const std::string& entry, std::size_t index) {
    return Conduit(absl::StrCat("argument ", index, " of ", entry));
  }
  static Conduit of_output(const std::string& entry, std::size_t index) {
    return Conduit(absl::StrCat("output ", index, " of ", entry));
  }
  /// For the outputs that come by a handle, which may be of any entry.
  static Conduit of_reply(std::size_t index) { return Conduit(absl::StrCat("reply ", index)); }
  /// For a variable that is saved in frames, or captured by a callback.
  static Conduit of_variable(VariableId variable) {
    return Conduit(absl::StrCat("variable ", variable.index));
  }

  Node into(Node value) const { return through(op::kIntoConduit, std::move(value)); }
  Node out_of(Node value) const { return through(op::kOutOfConduit, std::move(value)); }

 private:
  explicit Conduit(std::string name) : name_(std::move(name)) {}

  Node through(const Operation& end, Node value) const {
    const Build build{value.span};
    return build.operate(end, nodes(build.string(name_), std::move(value)));
  }

  std::string name_;
};

}  // namespace asmc::services
