// tree.casm as one would write it in C++. The argument is the number of steps.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <utility>

namespace {

struct Node;
using Tree = std::shared_ptr<const Node>;

struct Node {
  Tree low;
  std::int64_t key;
  std::int64_t value;
  Tree high;
};

Tree node(Tree low, std::int64_t key, std::int64_t value, Tree high) {
  return std::make_shared<const Node>(Node{std::move(low), key, value, std::move(high)});
}

Tree put(const Tree& tree, std::int64_t key, std::int64_t value) {
  if (!tree) return node(nullptr, key, value, nullptr);
  if (key < tree->key) return node(put(tree->low, key, value), tree->key, tree->value, tree->high);
  if (key > tree->key) return node(tree->low, tree->key, tree->value, put(tree->high, key, value));
  return node(tree->low, key, value, tree->high);
}

std::int64_t get(const Tree& tree, std::int64_t key) {
  if (!tree) return 0;
  if (key == tree->key) return tree->value;
  return get(key < tree->key ? tree->low : tree->high, key);
}

}  // namespace

int main(int argc, char** argv) {
  const std::int64_t steps = argc > 1 ? std::strtoll(argv[1], nullptr, 10) : 1;
  Tree current;
  Tree snapshot;
  std::int64_t seed = 1;
  std::int64_t checksum = 0;
  for (std::int64_t tick = 0; tick < steps; ++tick) {
    checksum = (checksum * 31 + get(snapshot, seed % 9973)) % 1000003;
    if (tick % 1000 == 0) snapshot = current;
    current = put(current, seed % 10007, tick);
    seed = (seed * 75 + 74) % 65537;
  }
  std::printf("%lld\n", static_cast<long long>(checksum));
}
