// Checks a std::unordered_map against its ground model, store.casm.
#include <random>
#include <unordered_map>

#include "Store.h"

int main() {
  using Model = Store::Typed;
  Model model;
  const auto oracle = model.fetch_Table();
  std::unordered_map<std::string, double> table;
  std::mt19937 random(1);
  for (int round = 0; round < 10'000; ++round) {
    const std::string key = std::to_string(random() % 1000);
    if (random() % 2 == 0) oracle.put(key, table[key] = round);
    const auto reply =
        table.contains(key) ? Model::Reply(Model::Found{table[key]}) : Model::Missing{};
    if (oracle.get(key) != reply) return 1;
  }
}
