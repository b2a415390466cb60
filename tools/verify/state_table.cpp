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
template <std::size_t Width>
void StateTable::find_batch(Rows rows, std::span<Id> ids) const {
  const Rows own{words_, Width != 0 ? Width : stride_};
  if (Width != 0) rows.width = Width;
  std::array<Hash, kBatch> hashes;
  for (std::size_t index = 0; index < ids.size(); ++index) {
    hashes[index] = hash(rows[index]);
    __builtin_prefetch(&index_[home(hashes[index])]);
  }
  for (std::size_t index = 0; index < ids.size(); ++index) {
    std::size_t place = home(hashes[index]);
    while ((index_[place].id != kAbsent) & (index_[place].hash != hashes[index])) {
      place = (place + 1) & mask_;
    }
    const Id candidate = ids[index] = index_[place].id;
    __builtin_prefetch(words_.data() + (candidate == kAbsent ? 0 : candidate) * own.width);
  }
  for (std::size_t index = 0; index < ids.size(); ++index) {
    const bool is_found = ids[index] != kAbsent;
    if (is_found & !same_bits(own[is_found ? ids[index] : 0], rows[index])) [[unlikely]] {
      ids[index] = find(rows[index]);
    }
  }
}

void StateTable::find_all(Rows rows, std::vector<Id>& ids) const {
  ids.assign(rows.size(), kAbsent);
  for (std::size_t first = 0; size_ > 0 && first < ids.size(); first += kBatch) {
    const std::span batch = std::span(ids).subspan(first, std::min(kBatch, ids.size() - first));
    const Rows rest{rows.words.subspan(first * rows.width), rows.width};
    stride_ == 1 && rows.width == 1 ? find_batch<1>(rest, batch) : find_batch<0>(rest, batch);
  }
}

void StateTable::insert_absent(Rows rows, std::vector<Id>& ids) {
  std::array<std::pair<std::size_t, Hash>, kBatch> batch{};
  for (std::size_t next = 0; next < ids.size();) {
    std::size_t count = 0;
    for (; next < ids.size() && count < kBatch; ++next) {
      batch[count].first = next;
      count += ids[next] == kAbsent ? 1 : 0;
    }
    for (auto& [index, its_hash] : std::span(batch).first(count)) {
      its_hash = hash(rows[index]);
      __builtin_prefetch(&index_[home(its_hash)]);
    }
    for (const auto& [index, its_hash] : std::span(batch).first(count)) {
      ids[index] = insert(rows[index], its_hash);
    }
  }
}

void StateTable::insert_all(Rows rows, std::vector<Id>& ids) {
  find_all(rows, ids);
  insert_absent(rows, ids);
}

StateTable::Id StateTable::append(Bits bits, Hash hash, Entry& vacancy) {
  if (size_ == kCapacity) throw std::bad_alloc();
  if (bits.size() > stride_) bits = trimmed(bits);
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
