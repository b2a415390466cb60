#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

const std::string syllables[] = {"al", "bri",  "co", "dent", "e",  "ful", "gen", "ist",
                                 "lo", "ment", "or", "pre",  "ry", "sta", "tion"};

std::string word(int64_t n) {
  return syllables[n % 15] + syllables[n / 15 % 15] + syllables[n / 225 % 15];
}

int64_t compare(const std::string& typed, const std::string& known) {
  const size_t width = known.size() + 1;
  std::vector<int64_t> cost((typed.size() + 1) * width);
  for (size_t j = 0; j < width; ++j) cost[j] = j;
  for (size_t i = 1; i <= typed.size(); ++i) {
    int64_t* row = &cost[i * width];
    const int64_t* above = row - width;
    row[0] = i;
    for (size_t j = 1; j < width; ++j)
      row[j] = std::min(std::min(above[j], row[j - 1]) + 1,
                        above[j - 1] + (typed[i - 1] != known[j - 1]));
  }
  return cost.back();
}

int main(int, char** argv) {
  std::vector<std::string> dictionary;
  for (int entry = 0; entry < 200; ++entry) dictionary.push_back(word(entry * 17));
  int64_t seed = 1, checksum = 0;
  for (int64_t steps = atoll(argv[1]); steps > 0; --steps) {
    const std::string typed = word(seed) + "s";
    int64_t nearest = INT64_MAX;
    for (int entry = 0; entry < 200; ++entry)
      nearest = std::min(nearest, compare(typed, dictionary[entry]) * 200 + entry);
    checksum = (checksum * 31 + nearest) % 1000003;
    seed = seed * 48271 % 2147483647;
  }
  printf("%ld\n", checksum);
}
