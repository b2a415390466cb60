#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

constexpr int kMasses = 20000;
constexpr double kDt = 0.05;

double pull(double stretch) { return stretch * (1.0 + 0.1 * std::abs(stretch)); }

int main(int, char** argv) {
  std::vector<double> height(kMasses), speed(kMasses);
  for (int mass = 0; mass < kMasses; ++mass) height[mass] = mass % 17 / 8.0;
  std::vector<double> next = height;
  std::int64_t checksum = 0;
  for (std::int64_t tick = 0, steps = std::atoll(argv[1]); tick < steps; ++tick) {
    next[0] = static_cast<double>(tick % 200) / 100.0;
    for (int m = 1; m < kMasses - 1; ++m) {
      speed[m] = 0.999 * speed[m] +
                 kDt * (pull(height[m - 1] - height[m]) + pull(height[m + 1] - height[m]));
      next[m] = height[m] + kDt * speed[m];
    }
    const double shown = std::floor(1000.0 * std::abs(height[1 + tick % 50]));
    checksum = (checksum * 31 + static_cast<std::int64_t>(shown)) % 1000003;
    height.swap(next);
  }
  std::printf("%ld\n", checksum);
}
