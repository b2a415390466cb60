#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

struct Way {
  std::int64_t tag = -1;
  std::int64_t last_use = 0;
  bool dirty = false;
};

int main(int, char** argv) {
  std::vector<std::array<Way, 8>> lines(256);
  for (auto& line : lines) {
    for (int way = 0; way < 8; ++way) line[way].last_use = way;
  }
  std::int64_t seed = 1, checksum = 0;
  for (std::int64_t now = 8, end = now + std::atoll(argv[1]); now < end; ++now) {
    const std::int64_t address = seed / 16 % 3000, tag = address / 256;
    const bool is_write = seed % 4 == 0;
    auto& line = lines[address % 256];
    if (const auto hit = std::ranges::find(line, tag, &Way::tag); hit != line.end()) {
      hit->last_use = now;
      hit->dirty |= is_write;
    } else {
      Way& victim = *std::ranges::min_element(line, {}, &Way::last_use);
      checksum = (checksum * 31 + (victim.dirty ? 2 : 1)) % 1000003;
      victim = {tag, now, is_write};
    }
    seed = seed * 48271 % 2147483647;
  }
  std::printf("%ld\n", checksum);
}
