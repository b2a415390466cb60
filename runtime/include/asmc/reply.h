// What is kept for a handle. A run has many more of these than open requests, so they are small.
#pragma once

#include <asmc/value.h>
#include <asmc/value_row.h>

#include <cstddef>
#include <cstdint>
#include <new>

namespace asmc::rt::services {

struct Request;

/// Goes round from free to open, to answered, and by a sweep to free again.
class Reply {
 public:
  bool is_free() const { return state_ == State::Free; }
  bool is_open() const { return state_ == State::Open; }
  bool is_answered() const { return state_ >= State::Answered; }

  /// It must not be answered.
  void open(Request& request) {
    new (&first_) Value(Word::small(reinterpret_cast<std::intptr_t>(&request)));
    state_ = State::Open;
  }
  /// While it is open.
  Request& request() const {
    return *reinterpret_cast<Request*>(first_.word().bits);  // NOLINT(performance-no-int-to-ptr)
  }

  /// It must not be answered.
  void answer(const ValueRow& outputs) {
    if (!outputs.is_plain() || outputs.size() > kWithin) [[unlikely]] {
      return answer_at_length(outputs);
    }
    new (&first_) Value(outputs[0].word());
    new (&second_) Value(outputs[1].word());
    size_ = static_cast<std::uint32_t>(outputs.size());
    state_ = State::Answered;
  }
  // Once it is answered: the outputs, which are undef past the end.
  std::size_t size() const { return size_; }
  const Value& operator[](std::size_t index) const {
    if (index == 0) return first_;
    return index == 1 && size_ <= kWithin ? second_ : listed(index);
  }
  Value as_list() const;

  /// During a sweep, for one that is answered. False if it is marked already.
  bool mark() {
    const bool is_new = state_ != State::Marked;
    state_ = State::Marked;
    return is_new;
  }
  /// Once all are marked that can be: whether it is answered, and no one can ask for it.
  bool is_garbage() const { return state_ == State::Answered; }
  void unmark() {
    if (state_ == State::Marked) state_ = State::Answered;
  }
  void free() {
    if (!is_plain_) [[unlikely]] {
      let_go();
    }
    state_ = State::Free;
  }

 private:
  enum class State : std::uint8_t { Free, Open, Answered, Marked };
  static constexpr std::size_t kWithin = 2;

  void answer_at_length(const ValueRow& outputs);
  const Value& listed(std::size_t index) const;
  void let_go();

  Value first_;
  /// Of more than two outputs, the list of all.
  Value second_;
  std::uint32_t size_ = 0;
  State state_ = State::Free;
  /// Neither is an object.
  bool is_plain_ = true;
};

}  // namespace asmc::rt::services
