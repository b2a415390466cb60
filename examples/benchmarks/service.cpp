// service.casm by hand: a queue of requests, and a state machine for each client.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <vector>

namespace {

constexpr std::size_t kClients = 16;

struct Request {
  std::size_t client;
  std::int64_t amount;
};

enum class Phase : std::uint8_t { Starting, Waiting, Answered };

struct Client {
  Phase phase = Phase::Starting;
  std::int64_t payment = 0;
  std::int64_t latest = 0;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::vector<Client> clients(kClients);
  std::vector<std::int64_t> funds(kClients);
  for (std::size_t n = 0; n < kClients; ++n) clients[n].payment = static_cast<std::int64_t>(n) + 1;
  std::deque<Request> queue;
  std::int64_t checksum = 0;

  for (std::int64_t step = 0, steps = std::atoll(argv[1]); step < steps; ++step) {
    // What is sent in this step is served in the next.
    std::size_t pending = queue.size();
    for (std::size_t n = 0; n < kClients; ++n) {
      Client& client = clients[n];
      if (client.phase == Phase::Waiting) continue;
      if (client.phase == Phase::Answered) {
        client.payment = (client.payment * 31 + client.latest) % 1009;
      }
      queue.push_back({n, client.payment});
      client.phase = Phase::Waiting;
    }
    for (; pending > 0; --pending) {
      const Request request = queue.front();
      queue.pop_front();
      const std::int64_t updated = (funds[request.client] + request.amount) % 65537;
      funds[request.client] = updated;
      clients[request.client].latest = updated;
      clients[request.client].phase = Phase::Answered;
      checksum = (checksum + updated) % 1000003;
    }
  }
  std::printf("%lld\n", static_cast<long long>(checksum));
}
