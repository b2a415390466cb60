// Values as a model's language prints them.
#pragma once

#include <asmc/model_info.h>
#include <asmc/value.h>

#include <string>
#include <string_view>

namespace asmc::rt {

enum class Quoting : std::uint8_t {
  Bare,    ///< As `print` writes: `[Put, a, 1]`.
  Quoted,  ///< As a term is written: `Put("a", 1)`.
};

std::string format(const Value& value, const ModelInfo& model, Quoting quoting = Quoting::Bare);
/// Adds what `format` gives.
void append_formatted(std::string& text, const Value& value, const ModelInfo& model);

/// As Java's `Double.toString`.
std::string format_double(double number);

Value make_string(std::string_view text);
/// The first call on a long string that was joined from others copies it.
std::string_view string_view_of(const Value& string);

}  // namespace asmc::rt
