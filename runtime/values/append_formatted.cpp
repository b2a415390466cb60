#include <asmc/format.h>

#include <charconv>
#include <iterator>
#include <limits>

namespace asmc::rt {

// Names are mostly made of strings and integers, which need no printer.
void append_formatted(std::string& text, const Value& value, const ModelInfo& model) {
  if (value.word().is_small()) {
    char digits[std::numeric_limits<std::int64_t>::digits10 + 2];
    text.append(digits, std::to_chars(digits, std::end(digits), value.word().bits).ptr);
  } else if (value.kind() == Kind::String) {
    text += string_view_of(value);
  } else {
    text += format(value, model);
  }
}

}  // namespace asmc::rt
