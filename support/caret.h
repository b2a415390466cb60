// The parts of a message about a place in a source file, as the compiler and a run both show them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace asmc {

enum class Ink : std::uint8_t { Plain, Colour };
enum class Label : std::uint8_t { Error, Warning, Note };

/// A stretch of one line. Columns count characters, from 1.
struct Excerpt {
  std::string_view line;
  std::size_t line_number = 0;
  std::size_t column = 0;
  std::size_t length = 0;
};

/// `place: error: text`, where the place may be empty.
std::string render_heading(std::string_view place, Label label, std::string_view text, Ink ink);
/// The line, and a caret below it.
std::string render_excerpt(const Excerpt& excerpt, Ink ink);
/// What goes below an excerpt.
std::string render_hint(std::string_view text, Ink ink);

}  // namespace asmc
