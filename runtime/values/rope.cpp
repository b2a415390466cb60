// Making the nodes of ropes, and reading them.
#include "runtime/values/rope.h"

#include <algorithm>
#include <new>
#include <utility>

#include "runtime/values/block.h"

namespace asmc::rt {
namespace {

/// Doubling a rope is cheap, so memory alone would set no limit.
constexpr std::size_t kLongestString = std::size_t{1} << 40U;

Rope& allocate_rope(std::size_t size, std::size_t units, std::size_t own_bytes) {
  if (size > kLongestString) throw std::bad_alloc();
  Rope& rope = *new (allocate(sizeof(Rope) + own_bytes)) Rope;
  rope.kind = Kind::String;
  rope.size = size;
  rope.units = units;
  return rope;
}

static_assert(sizeof(String) == sizeof(Block) + sizeof(Word), "as `slots_for` assumes");

/// Gives where the bytes of a short string are, and clears its last chunk unless that is in use.
char* bytes_to_fill(String& string, std::size_t chunks_in_use) {
  auto* bytes = reinterpret_cast<char*>(&string + 1);
  if (const std::size_t chunks = String::chunks_for(string.size); chunks > chunks_in_use) {
    std::memset(bytes + (chunks - 1) * sizeof(String::Chunk), 0, sizeof(String::Chunk));
  }
  return bytes;
}

/// A leaf, and where its bytes are to be written.
[[gnu::always_inline]] inline std::pair<Value, char*> allocate_leaf(std::size_t size,
                                                                    std::size_t units) {
  if (size <= String::kLongestShort) [[likely]] {
    auto* leaf =
        new (allocate_slots(String::slots_for(size))) String{{.kind = Kind::String}, size, units};
    std::memset(static_cast<void*>(leaf + 1), 0, String::kFewestChunks * sizeof(String::Chunk));
    return {Value::adopt(leaf), bytes_to_fill(*leaf, String::kFewestChunks)};
  }
  Rope& leaf = allocate_rope(size, units, size);
  auto* bytes = reinterpret_cast<char*>(&leaf + 1);
  leaf.bytes = bytes;
  return {Value::adopt(&leaf), bytes};
}

std::string_view text_of_leaf(const String& leaf) {
  if (!leaf.is_long()) return leaf.short_text();
  return {static_cast<const Rope&>(leaf).bytes, leaf.size};
}

char* write_text(const String& string, char* out) {
  if (height_of(string) == 0) return std::ranges::copy(text_of_leaf(string), out).out;
  const auto& rope = static_cast<const Rope&>(string);
  return write_text(string_of(rope.right), write_text(string_of(rope.left), out));
}

/// A node's text from an offset on.
struct Suffix {
  const String* node;
  std::size_t offset;

  int height() const { return height_of(*node); }
  /// To the child in which it starts.
  void narrow() {
    const auto& rope = static_cast<const Rope&>(*node);
    const String& left = string_of(rope.left);
    *this = offset < left.size ? Suffix{&left, offset}
                               : Suffix{&string_of(rope.right), offset - left.size};
  }
  std::string_view leaf_text() const { return text_of_leaf(*node).substr(offset); }
  bool operator==(const Suffix&) const = default;
};

}  // namespace

Value copy_text(std::string_view first, std::string_view second, std::size_t units) {
  auto [leaf, bytes] = allocate_leaf(first.size() + second.size(), units);
  std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), bytes));
  return std::move(leaf);
}

bool try_append(String& string, const String& added) {
  const std::size_t old_size = string.size;
  const std::size_t size = old_size + added.size;
  if (string.references != 1 || size > String::kLongestShort ||
      String::slots_for(size) != String::slots_for(old_size)) {
    return false;
  }
  string.size = size;
  string.units += added.units;
  string.hash = 0;
  std::ranges::copy(added.short_text(),
                    bytes_to_fill(string, String::chunks_for(old_size)) + old_size);
  return true;
}

Value cut_leaf(const Value& leaf, std::size_t begin, std::size_t end) {
  const std::string_view text = text_of_leaf(string_of(leaf)).substr(begin, end - begin);
  if (text.size() <= String::kLongestShort) return copy_text(text, {}, text.size());
  const Value& outer = static_cast<const Rope&>(string_of(leaf)).owner;
  const Value& owner = outer.is_undef() ? leaf : outer;
  // A small part must not keep a large text alive.
  if (string_of(owner).size > 8 * text.size()) return copy_text(text, {}, text.size());
  Rope& window = allocate_rope(text.size(), text.size(), 0);
  window.bytes = text.data();
  window.owner = owner;
  return Value::adopt(&window);
}

Value link_ropes(Value left, Value right) {
  const String& first = string_of(left);
  const String& second = string_of(right);
  const std::size_t size = first.size + second.size;
  const std::size_t units = first.units + second.units;
  if (size <= String::kLongestShort)
    return copy_text(first.short_text(), second.short_text(), units);
  Rope& rope = allocate_rope(size, units, 0);
  rope.height = std::max(height_of(first), height_of(second)) + 1;
  rope.left = std::move(left);
  rope.right = std::move(right);
  return Value::adopt(&rope);
}

[[gnu::noinline]] std::string_view flatten_rope(Rope& rope) {
  if (rope.bytes == nullptr) {
    auto [leaf, bytes] = allocate_leaf(rope.size, rope.units);
    write_text(rope, bytes);
    rope.owner = std::move(leaf);
    rope.bytes = bytes;
  }
  return {rope.bytes, rope.size};
}

char byte_of_rope(const String& string, std::size_t offset) {
  Suffix suffix{&string, offset};
  while (suffix.height() > 0) suffix.narrow();
  return text_of_leaf(*suffix.node)[suffix.offset];
}

std::size_t first_difference(const String& left, const String& right) {
  const std::size_t end = std::min(left.size, right.size);
  std::size_t offset = 0;
  while (offset < end) {
    Suffix first{&left, offset};
    Suffix second{&right, offset};
    while (first != second && std::max(first.height(), second.height()) > 0) {
      (first.height() > second.height() ? first : second).narrow();
    }
    if (first == second) {
      offset += first.node->size - first.offset;
      continue;
    }
    const std::size_t common = common_prefix(first.leaf_text(), second.leaf_text());
    offset += common;
    if (common < std::min(first.leaf_text().size(), second.leaf_text().size())) break;
  }
  return offset;
}

}  // namespace asmc::rt
