// The content of a message between ranks: words, read in the order in which they were put.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

class Parcel {
 public:
  Parcel() = default;
  explicit Parcel(BitBuffer words) : words_(std::move(words)) {}

  void put(std::uint64_t word) { words_.push_back(word); }
  void put_words(Bits words) { words_.insert(words_.end(), words.begin(), words.end()); }
  void put_text(std::string_view text) {
    put(text.size());
    const std::size_t first = words_.size();
    words_.resize(first + words_for(text.size()));
    text.copy(reinterpret_cast<char*>(words_.data() + first), text.size());
  }

  std::uint64_t take() { return take_words(1).front(); }
  /// Valid as long as the parcel.
  Bits take_words(std::size_t count) {
    if (count > words_.size() - taken_) {
      throw std::logic_error("a message between ranks is cut short; this is a bug in asmc");
    }
    taken_ += count;
    return Bits(words_).subspan(taken_ - count, count);
  }
  Bits take_rest() { return take_words(words_.size() - taken_); }
  std::string take_text() {
    const std::size_t size = take();
    return {reinterpret_cast<const char*>(take_words(words_for(size)).data()), size};
  }
  bool is_read() const { return taken_ == words_.size(); }

  BitBuffer release() && { return std::move(words_); }

 private:
  static std::size_t words_for(std::size_t bytes) { return (bytes + 7) / 8; }

  BitBuffer words_;
  std::size_t taken_ = 0;
};

}  // namespace asmc::rt::verify
