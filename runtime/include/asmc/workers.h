// Threads over which the rounds of a large loop are spread, when they are independent.
#pragma once

#include <cstdint>

namespace asmc::rt {

class Workers {
 public:
  /// Runs the rounds from `first` up to `end`.
  using Part = void (*)(const void* loop, std::int64_t first, std::int64_t end);

  /// The calling thread is one of the `count`.
  explicit Workers(unsigned count);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// If several rounds throw, the exception is that of the first, as it would be on one thread.
  void run(std::int64_t rounds, Part part, const void* loop);

 private:
  struct Team;
  Team* team_;
};

template <class Loop>
void share_rounds(Workers* workers, std::int64_t rounds, const Loop& loop) {
  if (workers == nullptr) return loop(0, rounds);
  const Loop copy = loop;
  workers->run(
      rounds,
      [](const void* shared, std::int64_t first, std::int64_t end) {
        (*static_cast<const Loop*>(shared))(first, end);
      },
      &copy);
}

}  // namespace asmc::rt
