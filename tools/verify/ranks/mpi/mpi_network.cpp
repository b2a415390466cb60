// The network on MPI. MPI's libraries are not binary compatible, so the driver compiles this file
// along with each model that asks for it. It uses no call that blocks, since those spin.
#define MPICH_SKIP_MPICXX
#define OMPI_SKIP_MPICXX
#include <mpi.h>

#include <deque>
#include <stdexcept>
#include <utility>

#include "tools/runner/status.h"
#include "tools/verify/ranks/network.h"

namespace asmc::rt::verify {
namespace {

constexpr int kTag = 0;

// MPI's default is to end all ranks on any error, so no result needs checking.
class MpiNetwork final : public Network {
 public:
  MpiNetwork() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiNetwork(const MpiNetwork&) = delete;
  MpiNetwork& operator=(const MpiNetwork&) = delete;
  ~MpiNetwork() override {
    if (is_open_) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(Status::Usage));
  }

  std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  std::size_t size() const override { return static_cast<std::size_t>(size_); }

  void send(std::size_t target, std::vector<std::uint64_t> words) override {
    if (!std::in_range<int>(words.size())) throw std::length_error("a message is too long for MPI");
    auto& [message, request] = outgoing_.emplace_back(Transfer{{rank(), std::move(words)}});
    MPI_Isend(message.words.data(), static_cast<int>(message.words.size()), MPI_UINT64_T,
              static_cast<int>(target), kTag, MPI_COMM_WORLD, &request);
  }

  std::optional<Message> receive() override {
    while (is_first_done(outgoing_)) outgoing_.pop_front();
    while (begin_receiving()) {
    }
    if (!is_first_done(incoming_)) return std::nullopt;
    Message message = std::move(incoming_.front().message);
    incoming_.pop_front();
    return message;
  }

  bool is_sending() const override { return !outgoing_.empty(); }

  void close() override {
    is_open_ = false;
    MPI_Finalize();
  }

 private:
  struct Transfer {
    Message message;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  static bool is_first_done(std::deque<Transfer>& transfers) {
    int is_done = 0;
    if (!transfers.empty()) MPI_Test(&transfers.front().request, &is_done, MPI_STATUS_IGNORE);
    return is_done != 0;
  }

  bool begin_receiving() {
    int has_come = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, kTag, MPI_COMM_WORLD, &has_come, &status);
    if (has_come == 0) return false;
    int count = 0;
    MPI_Get_count(&status, MPI_UINT64_T, &count);
    auto& [message, request] = incoming_.emplace_back(
        Transfer{{static_cast<std::size_t>(status.MPI_SOURCE),
                  std::vector<std::uint64_t>(static_cast<std::size_t>(count))}});
    MPI_Irecv(message.words.data(), count, MPI_UINT64_T, status.MPI_SOURCE, kTag, MPI_COMM_WORLD,
              &request);
    return true;
  }

  int rank_ = 0;
  int size_ = 1;
  bool is_open_ = true;
  std::deque<Transfer> outgoing_;
  std::deque<Transfer> incoming_;
};

}  // namespace

std::unique_ptr<Network> join_mpi() { return std::make_unique<MpiNetwork>(); }

}  // namespace asmc::rt::verify
