#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <queue>
#include <unordered_set>
#include <utility>

constexpr std::int64_t kSolved = 876543210;
constexpr std::int64_t kUnits[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

int main(int, char** argv) {
  std::unordered_set<std::int64_t> seen;
  std::queue<std::pair<std::int64_t, int>> frontier;
  std::int64_t checksum = 0;
  for (std::int64_t steps = std::atoll(argv[1]); steps > 0; --steps) {
    if (frontier.empty()) {
      seen = {kSolved};
      frontier.emplace(kSolved, 0);
      continue;
    }
    const std::int64_t position = frontier.front().first;
    const int gap = frontier.front().second;
    frontier.pop();
    const auto slide = [&](int from) {
      const std::int64_t next =
          position + position / kUnits[from] % 10 * (kUnits[gap] - kUnits[from]);
      if (seen.insert(next).second) frontier.emplace(next, from);
    };
    if (gap >= 3) slide(gap - 3);
    if (gap % 3 > 0) slide(gap - 1);
    if (gap % 3 < 2) slide(gap + 1);
    if (gap < 6) slide(gap + 3);
    checksum = (checksum * 31 + position + static_cast<std::int64_t>(seen.size())) % 1000003;
  }
  std::printf("%lld\n", static_cast<long long>(checksum));
}
