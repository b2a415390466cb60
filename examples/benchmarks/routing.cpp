#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

constexpr int kCount = 3000;

int main(int, char** argv) {
  std::vector<std::int64_t> distance(kCount, 100000), next(kCount), delay(kCount);
  distance[0] = 0;
  for (int router = 0; router < kCount; ++router) delay[router] = 1 + router % 9;
  const auto offer = [&](int router) { return distance[router % kCount] + delay[router % kCount]; };
  std::int64_t checksum = 0;
  for (std::int64_t clock = 0, steps = std::atoll(argv[1]); clock < steps; ++clock) {
    for (int r = 1; r < kCount; ++r)
      next[r] =
          std::min({offer(r + 1), offer(r + kCount - 1), offer(r * 7 + 3), offer(r * 31 + 11)});
    delay[clock * 37 % kCount] = 1 + clock % 13;
    checksum = (checksum * 31 + distance[clock * 101 % kCount]) % 1000003;
    distance.swap(next);
  }
  std::printf("%ld\n", checksum);
}
