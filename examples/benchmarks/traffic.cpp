#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

constexpr int kCars = 5000, kCells = 20000, kDistricts = 1000, kNobody = -1;

int main(int, char** argv) {
  std::vector<int> position(kCars), occupant(kCells, kNobody), moving;
  std::vector<std::vector<int>> registers(kDistricts);
  std::vector<int64_t> last_queue(kDistricts);
  for (int car = 0; car < kCars; ++car) {
    occupant[position[car] = car * 4] = car;
    registers[car / 5].push_back(car);
  }
  int64_t checksum = 0;
  for (int64_t tick = 0, steps = atoll(argv[1]); tick < steps; ++tick) {
    const std::vector<int>& seen = registers[tick % kDistricts];
    const int64_t plates = std::accumulate(seen.begin(), seen.end(), int64_t{0});
    checksum = (checksum * 31 + plates + last_queue[tick % kDistricts]) % 1000003;
    moving.clear();
    for (int car = 0; car < kCars; ++car) {
      const int district = position[car] / 20, ahead = (position[car] + 1) % kCells;
      const bool at_red = district != ahead / 20 && (tick + district * 7) % 16 < 5;
      if (occupant[ahead] != kNobody || at_red) {
        last_queue[district] = tick;
      } else {
        moving.push_back(car);
      }
    }
    for (const int car : moving) {
      const int here = position[car], ahead = (here + 1) % kCells;
      occupant[here] = kNobody;
      occupant[position[car] = ahead] = car;
      if (here / 20 == ahead / 20) continue;
      std::erase(registers[here / 20], car);
      registers[ahead / 20].push_back(car);
    }
  }
  printf("%ld\n", checksum);
}
