// Joining ropes so that they stay balanced.
#include <cstdlib>

#include "runtime/values/rope.h"

namespace asmc::rt {
namespace {

int height(const Value& string) { return height_of(string_of(string)); }
const Value& left_of(const Value& join) { return static_cast<Rope&>(string_of(join)).left; }
const Value& right_of(const Value& join) { return static_cast<Rope&>(string_of(join)).right; }

bool are_short_together(const Value& left, const Value& right) {
  return string_of(left).size + string_of(right).size <= String::kLongestShort;
}

/// For balanced strings whose heights differ by two at most.
Value link_with_rotation(const Value& left, const Value& right) {
  if (height(left) > height(right) + 1) {
    const Value& outer = left_of(left);
    const Value& inner = right_of(left);
    if (height(outer) >= height(inner)) return link_ropes(outer, link_ropes(inner, right));
    return link_ropes(link_ropes(outer, left_of(inner)), link_ropes(right_of(inner), right));
  }
  if (height(right) > height(left) + 1) {
    const Value& inner = left_of(right);
    const Value& outer = right_of(right);
    if (height(outer) >= height(inner)) return link_ropes(link_ropes(left, inner), outer);
    return link_ropes(link_ropes(left, left_of(inner)), link_ropes(right_of(inner), outer));
  }
  return link_ropes(left, right);
}

/// Takes in a short piece that has gathered at the top.
Value balanced(const Value& string) {
  if (height(string) == 0 || std::abs(height(left_of(string)) - height(right_of(string))) <= 1) {
    return string;
  }
  return join_ropes(left_of(string), right_of(string));
}

}  // namespace

Value join_ropes(const Value& left, const Value& right) {
  // A leaf goes all the way down, where it may merge with its neighbour.
  const int slack = height(left) == 0 || height(right) == 0 ? 0 : 1;
  if (height(left) > height(right) + slack) {
    return link_with_rotation(left_of(left), join_ropes(right_of(left), right));
  }
  if (height(right) > height(left) + slack) {
    return link_with_rotation(join_ropes(left, left_of(right)), right_of(right));
  }
  return link_ropes(left, right);
}

Value concatenate_ropes(const Value& left, const Value& right) {
  const String& first = string_of(left);
  const String& second = string_of(right);
  if (are_short_together(left, right)) [[likely]] {
    return copy_text(first.short_text(), second.short_text(), first.units + second.units);
  }
  if (first.size == 0 || second.size == 0) return first.size == 0 ? right : left;
  if (height(left) > 0 && are_short_together(right_of(left), right)) {
    return link_ropes(left_of(left), link_ropes(right_of(left), right));
  }
  if (height(right) > 0 && are_short_together(left, left_of(right))) {
    return link_ropes(link_ropes(left, left_of(right)), right_of(right));
  }
  if (!first.is_long() || !second.is_long()) return link_ropes(balanced(left), balanced(right));
  return join_ropes(balanced(left), balanced(right));
}

}  // namespace asmc::rt
