#include "runtime/verify/state_table.h"

#include <sys/mman.h>

#include <memory>
#include <new>
#include <utility>

namespace asmc::rt::verify {

namespace {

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
  constexpr unsigned kFirstBits = 4;
  index_.assign(std::size_t{1} << kFirstBits, {});
  mask_ = index_.size() - 1;
  shift_ = 32 - kFirstBits;
  words_.clear();
  size_ = 0;
}

StateTable::Id StateTable::insert(Bits bits, Hash hash) {
  Entry& entry = index_[locate(bits, hash)];
  if (entry.id != kAbsent) return entry.id;
  if (size_ == kCapacity) throw std::bad_alloc();
  bits = trimmed(bits);
  if (bits.size() > stride_) relocate(bits.size() + bits.size() / 8);
  if (words_.size() + stride_ > words_.capacity()) relocate(stride_);
  for (std::size_t index = 0; index < stride_; ++index) {
    words_.push_back(index < bits.size() ? bits[index] : 0);
  }
  const auto id = static_cast<Id>(size_++);
  entry = {hash, id};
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
