#include "tools/verify/symbolic/diagrams.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>
#include <utility>

// BuDDy 2.4 takes a slot of this stack before it fills it, and a collection in between reads it.
extern "C" int* bddrefstack;  // NOLINT(readability-identifier-naming)

namespace asmc::rt::verify::symbolic {
namespace {

constexpr int kFirstNodes = 1 << 14;
/// With more, two quantifiers could share a key in the library's cache.
constexpr int kMostNodes = 1 << 24;
constexpr int kNodesPerCacheEntry = 2;
constexpr int kLeastFreePercent = 40;
constexpr int kMostBits = 1 << 12;
constexpr int kSpareBits = 8;
// Beyond these, reordering takes longer than it saves.
constexpr int kMostNodesToReorder = 1 << 19;
constexpr int kMostBitsToReorder = 1 << 10;

Diagrams* running = nullptr;

// An exception leaves the library in the middle of its work, so all of that is dropped first.
void on_error(int error) {
  bdd_done();
  const bool is_full = error == BDD_MEMORY || error == BDD_NODENUM;
  throw Surrender{is_full ? "its diagrams have grown too large" : bdd_errstring(error)};
}

void on_collection(int is_before, bddGbcStat* statistics) try {
  if (is_before != 0) return running->beat();
  if (statistics->nodes - statistics->freenodes > kMostNodesToReorder) {
    bdd_autoreorder(BDD_REORDER_NONE);
  }
} catch (...) {
  bdd_done();
  throw;
}

std::vector<Bit> first_bits(int count) {
  std::vector<Bit> bits(count);
  std::iota(bits.begin(), bits.end(), 0);
  return bits;
}

void add_bits_of(const Set& set, std::unordered_set<int>& seen, std::vector<Bit>& bits) {
  if (set.id() < 2 || !seen.insert(set.id()).second) return;
  bits.push_back(bdd_var(set));
  add_bits_of(bdd_low(set), seen, bits);
  add_bits_of(bdd_high(set), seen, bits);
}

long double share_of(const Set& set, std::unordered_map<int, long double>& known) {
  if (set.id() < 2) return set.id();
  if (const auto found = known.find(set.id()); found != known.end()) return found->second;
  const long double share = (share_of(bdd_low(set), known) + share_of(bdd_high(set), known)) / 2;
  return known[set.id()] = share;
}

}  // namespace

Set cube_of(std::vector<Bit> bits, const Assignment* values) {
  std::ranges::sort(bits, std::greater(), bdd_var2level);
  Set cube = everything();
  for (const Bit bit : bits) cube &= where(bit, values == nullptr || (*values)[bit]);
  return cube;
}

std::vector<Bit> bits_of(const Set& set) {
  std::unordered_set<int> seen;
  std::vector<Bit> bits;
  add_bits_of(set, seen, bits);
  std::ranges::sort(bits);
  bits.erase(std::unique(bits.begin(), bits.end()), bits.end());
  return bits;
}

bool contains(Set set, const Assignment& assignment) {
  while (set.id() >= 2) set = assignment[bdd_var(set)] ? bdd_high(set) : bdd_low(set);
  return !is_empty(set);
}

Assignment some_member(Set set) {
  Assignment assignment(bdd_varnum());
  while (set.id() >= 2) {
    const bool value = is_empty(bdd_low(set));
    assignment[bdd_var(set)] = value;
    set = value ? bdd_high(set) : bdd_low(set);
  }
  return assignment;
}

long double count_members(const Set& set, std::size_t bits) {
  std::unordered_map<int, long double> known;
  return std::ldexp(share_of(set, known), static_cast<int>(bits));
}

Diagrams::Diagrams(Watch watch) : watch_(std::move(watch)) {
  running = this;
  bdd_init(kFirstNodes, kFirstNodes / kNodesPerCacheEntry);
  bdd_error_hook(on_error);
  bdd_gbc_hook(on_collection);
  bdd_setcacheratio(kNodesPerCacheEntry);
  bdd_setminfreenodes(kLeastFreePercent);
  // Reordering may use only what is left of the most nodes after one increase.
  bdd_setmaxincrease(kMostNodes / 4);
  bdd_setmaxnodenum(kMostNodes);
  bdd_autoreorder(BDD_REORDER_SIFT);
}

Diagrams::~Diagrams() {
  if (bdd_isrunning() != 0) bdd_done();
  running = nullptr;
}

void Diagrams::beat() {
  bddStat statistics;
  bdd_stats(statistics);
  watch_(static_cast<std::uint64_t>(statistics.produced));
}

void Diagrams::restart() {
  given_bits_ = 0;
  bdd_clrvarblocks();
  std::vector<Bit> order = first_bits(bdd_varnum());
  if (std::ranges::all_of(order, [](Bit bit) { return bdd_var2level(bit) == bit; })) return;
  has_reordered_ = true;
  bdd_setvarorder(order.data());
}

Bit Diagrams::add_bits(int count) {
  const Bit first = std::exchange(given_bits_, given_bits_ + count);
  if (given_bits_ > kMostBits) throw Surrender{"there are too many locations"};
  if (given_bits_ >= bdd_varnum()) make_bits(given_bits_ + kSpareBits);
  if (count > 0) bdd_intaddvarblock(first, given_bits_ - 1, BDD_REORDER_FIXED);
  return first;
}

void Diagrams::make_bits(int total) {
  // Each takes two nodes, for which no collection may be needed while the stack is new.
  const auto has_room = [&] {
    return bdd_getallocnum() - bdd_getnodenum() > 2 * (total - bdd_varnum());
  };
  if (!has_room()) bdd_gbc();
  if (!has_room()) throw Surrender{"there are too many locations"};
  if (total > kMostBitsToReorder) bdd_autoreorder(BDD_REORDER_NONE);
  bdd_setvarnum(total);
  std::fill_n(bddrefstack, 2 * total + 4, 0);
  all_bits_ = cube_of(first_bits(total));
}

}  // namespace asmc::rt::verify::symbolic
