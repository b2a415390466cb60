// What the step under way has to say, to the outside and to other agents.
#pragma once

#include <asmc/buffer.h>
#include <asmc/message.h>
#include <asmc/narrator.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

enum class OutputKind : std::uint8_t { Print, WriteFile, AppendFile, NativeRule };

/// What the outside sees once the step has succeeded.
struct Output {
  OutputKind kind;
  /// The text, or a native rule's list of arguments.
  Value content;
  /// The file's path, or the native rule's index.
  Value target;
};

/// Takes back what posting a message has already done.
class Courier {
 public:
  virtual void retract(View<services::Message> newest) = 0;
  /// The step has been undone, but for these messages.
  virtual void roll_back(View<services::Message> all) = 0;

 protected:
  ~Courier() = default;
};

/// Output and messages. Each counts as an update that changes nothing, and is dropped with the
/// updates beside it.
class Outbox {
 public:
  struct Mark {
    std::uint32_t output;
    std::uint32_t messages;

    friend bool operator==(Mark, Mark) = default;
  };

  void set_courier(Courier* courier) { courier_ = courier; }
  void set_narrator(Narrator* narrator) { narrator_ = narrator; }
  /// Null unless the run is being told.
  Narrator* narrator() const { return narrator_; }

  void push(Output output) { output_.push(static_cast<Output&&>(output)); }
  /// It takes a courier.
  void post(services::Message message) { messages_.push(message); }

  Mark mark() const { return {output_.size(), messages_.size()}; }
  bool empty() const { return messages_.empty() && output_.empty(); }
  View<Output> output() const { return output_.view(); }
  View<services::Message> messages() const { return messages_.view(); }

  void drop(Mark mark) {
    output_.truncate(mark.output);
    if (messages_.size() <= mark.messages) return;
    courier_->retract({messages_.begin() + mark.messages, messages_.size() - mark.messages});
    messages_.truncate(mark.messages);
  }
  /// All has been delivered.
  void finish() {
    if (!output_.empty()) output_.truncate(0);
    messages_.forget();
  }
  void roll_back() {
    if (narrator_ != nullptr) narrator_->on_roll_back();
    if (courier_ != nullptr) courier_->roll_back(messages());
    finish();
  }

 private:
  Buffer<Output> output_;
  Buffer<services::Message> messages_;
  Courier* courier_ = nullptr;
  Narrator* narrator_ = nullptr;
};

}  // namespace asmc::rt
