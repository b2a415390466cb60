// Keeps small freed blocks for reuse. A step frees and makes many at once, which is more than
// malloc holds at hand. Each thread has its own pool, and no value can tell that it is there.
#pragma once

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

class BlockPool {
 public:
  /// Blocks are sorted by their number of slots, which is even.
  static constexpr std::size_t kLargestCapacity = 128;

  /// Null if there is none at hand.
  void* take(std::size_t capacity) {
    if (capacity > kLargestCapacity) return nullptr;
    Link*& first = free_lists_[capacity / 2];
    Link* block = first;
    if (block == nullptr) return nullptr;
    first = block->next;
    room_ += weight(capacity);
    return block;
  }

  /// Takes memory that came from malloc.
  void give(void* memory, std::size_t capacity) {
    if (capacity > kLargestCapacity || room_ < weight(capacity)) return give_without_room(memory);
    auto* block = static_cast<Link*>(memory);
    block->next = free_lists_[capacity / 2];
    free_lists_[capacity / 2] = block;
    room_ -= weight(capacity);
  }

  /// Frees all that it holds, and takes no more.
  void close();

 private:
  struct Link {
    Link* next;
  };

  /// A block's size in words, header included.
  static constexpr std::size_t weight(std::size_t capacity) { return capacity + 4; }
  void give_without_room(void* memory);

  Link* free_lists_[kLargestCapacity / 2 + 1] = {};
  /// In words. It is 0 until the pool is opened, which also arranges for it to be closed.
  std::size_t room_ = 0;
  bool was_opened_ = false;
};

extern constinit thread_local BlockPool block_pool;

}  // namespace asmc::rt
