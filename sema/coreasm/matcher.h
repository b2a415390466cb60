// A pattern as a row of tests and bindings that index into the subject, and build nothing but the
// tails that are asked for.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sema/coreasm/context.h"
#include "sema/coreasm/patterns.h"

namespace asmc::sema::coreasm {

/// The steps of one pattern, whose variables it brings into scope.
class Matcher {
 public:
  explicit Matcher(Context& context) : context_(context) {}

  /// `value` is a path into the subject, which may be copied.
  void match(const ast::Pattern& pattern, const Node& value);
  /// The same for a list pattern, and a value that is known to have its tag and its length.
  void match_fields(const ast::Pattern& pattern, const Node& value);
  void test(Node condition) { steps_.push_back({std::nullopt, std::move(condition)}); }

  bool has_tests() const;
  /// Whether all the tests hold.
  Node condition(const Build& build) const;
  Node with_variables(Node body) const;

 private:
  /// A binding, or else a test.
  struct Step {
    std::optional<VariableId> variable;
    Node term;
  };

  static Node bind(const Step& step, Node body);
  void match_name(const ast::NamePattern& pattern, const Node& value);
  void match_set(const ast::SetPattern& pattern, const Node& value);
  /// The one value that a member of a larger set pattern stands for.
  Node value_of(const ast::Pattern& pattern);
  void refuse_tag(const ast::ConstructorPattern& pattern, const Node& value);

  Context& context_;
  std::vector<Step> steps_;
  std::map<std::string, Node> paths_;
};

}  // namespace asmc::sema::coreasm
