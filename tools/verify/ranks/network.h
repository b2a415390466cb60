// What carries messages between the ranks, which are the processes of one search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace asmc::rt::verify {

/// No call waits for another rank. Unless it has been closed, its end is that of all ranks.
class Network {
 public:
  struct Message {
    std::size_t source;
    std::vector<std::uint64_t> words;
  };

  virtual ~Network() = default;

  virtual std::size_t rank() const = 0;
  virtual std::size_t size() const = 0;
  virtual void send(std::size_t target, std::vector<std::uint64_t> words) = 0;
  /// Those of one source come in the order of sending. Calling it also moves the sending on.
  virtual std::optional<Message> receive() = 0;
  virtual bool is_sending() const = 0;
  /// By all ranks, once they have received all messages.
  virtual void close() = 0;
};

/// Its address is null unless the binary was built with `--mpi`.
[[gnu::weak]] std::unique_ptr<Network> join_mpi();

inline constexpr const char* kLacksMpi =
    "this program was built without MPI, which --ranks needs; build it with `asmc compile --mpi`";

}  // namespace asmc::rt::verify
