// A compact, lossless binary form of values. Equal values have equal bytes, on every platform.
#pragma once

#include <asmc/value.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace asmc::rt {

class Encoder {
 public:
  /// Small numbers take one byte.
  void write_number(std::uint64_t number);
  /// The length, then the bytes.
  void write_text(std::string_view text);
  /// `kUnset` too can be written.
  void write_value(const Value& value);

  const std::string& bytes() const { return bytes_; }
  void clear() { bytes_.clear(); }

 private:
  std::string bytes_;
};

/// The bytes are cut short, or are not what an `Encoder` writes.
struct DecodeError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Reads what an `Encoder` wrote, in the same order. Any other bytes give either well-formed values
/// or a `DecodeError`, in time and memory that their length bounds.
class Decoder {
 public:
  /// The bytes must outlive the decoder.
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t read_number();
  std::string_view read_text();
  Value read_value();

  bool at_end() const { return rest_.empty(); }

 private:
  std::string_view rest_;
};

}  // namespace asmc::rt
