#include "runtime/values/block_pool.h"

#include <cstdlib>
#include <utility>

namespace asmc::rt {
namespace {

#ifdef __SANITIZE_ADDRESS__
// Reuse would hide a use after free.
constexpr std::size_t kPoolWords = 0;
#else
constexpr std::size_t kPoolWords = std::size_t{1} << 18U;
#endif

struct Closer {
  ~Closer() { block_pool.close(); }
};

}  // namespace

constinit thread_local BlockPool block_pool;

void BlockPool::give_without_room(void* memory) {
  std::free(memory);
  if (std::exchange(was_opened_, true)) return;
  static thread_local const Closer closer;
  room_ = kPoolWords;
}

void BlockPool::close() {
  for (Link*& first : free_lists_) {
    while (first != nullptr) std::free(std::exchange(first, first->next));
  }
  room_ = 0;
}

}  // namespace asmc::rt
