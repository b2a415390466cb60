// Puts elements for elements in a value.
#pragma once

#include <asmc/collections.h>

#include <utility>
#include <vector>

#include "runtime/values/walk.h"

namespace asmc::rt::verify {

/// `image` maps the word of an element to another. Sets, bags and maps are sorted anew.
template <class Image>
Value renamed(const Value& value, Image image) {
  const auto leaf = [&](const Value& part) {
    return part.word().has(Word::Tag::Element) ? Value(image(part.word())) : part;
  };
  if (!value.holds_items()) return leaf(value);
  std::vector<Value> parts;
  walk(
      value,
      [&](const Value& part, Position) {
        if (!part.holds_items()) parts.push_back(leaf(part));
        return part.holds_items();
      },
      [&](const Value& original) {
        const std::size_t size = items(original).size();
        Value copy = make_collection(original.kind(), {parts.data() + parts.size() - size, size});
        parts.resize(parts.size() - size);
        parts.push_back(std::move(copy));
      });
  return parts.front();
}

}  // namespace asmc::rt::verify
