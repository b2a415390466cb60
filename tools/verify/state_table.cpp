#include "tools/verify/state_table.h"

#include <sys/mman.h>

#include <array>
#include <bit>
#include <memory>
#include <new>
#include <utility>

namespace asmc::rt::verify {

namespace {

/// So many look-ups wait for memory at the same time.
constexpr std::size_t kBatch = 64;

/// With small pages, nearly every look-up in a large table would also miss the TLB.
template <class T>
std::vector<T> with_huge_pages(std::size_t capacity) {
  std::vector<T> result;
  result.reserve(capacity);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void* first = result.data();
  std::size_t bytes = capacity * sizeof(T);
  if (std::align(kHugePage, kHugePage, first, bytes) != nullptr) {
    madvise(first, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
  return result;
}

}  // namespace

void StateTable::clear() {
  constexpr std::size_t kSmallestIndex = 16;
  index_.assign(std::bit_ceil(std::max(kSmallestIndex, size_ * 2)), {});
  mask_ = index_.size() - 1;
  shift_ = 32 - std::countr_zero(index_.size());
  words_.clear();
  size_ = 0;
}

// A look-up misses the cache twice: for its entry, and then for the string.
void StateTable::find_all(const StateTable& other, std::vector<Id>& ids) const {
  ids.resize(other.size());
  std::array<Hash, kBatch> hashes{};
  for (Id first = 0; first < other.size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, other.size() - first);
    for (Id index = 0; index < count; ++index) {
      hashes[index] = hash(other[first + index]);
      __builtin_prefetch(&index_[home(hashes[index])]);
    }
    for (Id index = 0; index < count; ++index) {
      std::size_t place = home(hashes[index]);
      while (index_[place].id != kAbsent && index_[place].hash != hashes[index]) {
        place = (place + 1) & mask_;
      }
      const Id candidate = ids[first + index] = index_[place].id;
      __builtin_prefetch(words_.data() + (candidate == kAbsent ? 0 : candidate * stride_));
    }
    for (Id index = first; index < first + count; ++index) {
      if (ids[index] != kAbsent && !same_bits((*this)[ids[index]], other[index])) {
        ids[index] = find(other[index]);
      }
    }
  }
}

void StateTable::insert_absent(const StateTable& other, std::vector<Id>& ids) {
  std::array<std::pair<Id, Hash>, kBatch> batch{};
  for (Id next = 0; next < other.size();) {
    std::size_t count = 0;
    for (; next < other.size() && count < kBatch; ++next) {
      batch[count].first = next;
      count += ids[next] == kAbsent ? 1 : 0;
    }
    for (auto& [index, its_hash] : std::span(batch).first(count)) {
      its_hash = hash(other[index]);
      __builtin_prefetch(&index_[home(its_hash)]);
    }
    for (const auto& [index, its_hash] : std::span(batch).first(count)) {
      ids[index] = insert(other[index], its_hash);
    }
  }
}

StateTable::Id StateTable::append(Bits bits, Hash hash, Entry& vacancy) {
  if (size_ == kCapacity) throw std::bad_alloc();
  bits = trimmed(bits);
  if (bits.size() > stride_) relocate(bits.size() + bits.size() / 8);
  if (words_.size() + stride_ > words_.capacity()) relocate(stride_);
  for (std::size_t index = 0; index < stride_; ++index) {
    words_.push_back(index < bits.size() ? bits[index] : 0);
  }
  const auto id = static_cast<Id>(size_++);
  vacancy = {hash, id};
  if (is_crowded(size_)) grow_index();
  return id;
}

// Entries lie in the order of their hashes, so this reads and writes in one sweep.
void StateTable::grow_index() {
  const std::vector<Entry> old = std::exchange(index_, with_huge_pages<Entry>(index_.size() * 2));
  index_.resize(old.size() * 2);
  mask_ = index_.size() - 1;
  --shift_;
  for (const Entry& entry : old) {
    if (entry.id == kAbsent) continue;
    std::size_t place = home(entry.hash);
    while (index_[place].id != kAbsent) place = (place + 1) & mask_;
    index_[place] = entry;
  }
}

void StateTable::relocate(std::size_t stride) {
  BitBuffer wider = with_huge_pages<std::uint64_t>((size_ + size_ / 2 + 16) * stride);
  wider.resize(size_ * stride);
  for (std::size_t id = 0; id < size_; ++id) {
    std::copy_n(&words_[id * stride_], stride_, &wider[id * stride]);
  }
  words_ = std::move(wider);
  stride_ = stride;
}

}  // namespace asmc::rt::verify
