// Memory from the C allocator, on the terms of `new`.
#pragma once

#include <new>

namespace asmc::rt {

/// Repeats an attempt that gives null for as long as the new-handler finds more memory. Throws
/// `std::bad_alloc`.
template <class Attempt>
void* insist_on_memory(Attempt attempt) {
  while (true) {
    if (void* memory = attempt()) [[likely]] {
      return memory;
    }
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) throw std::bad_alloc();
    handler();
  }
}

}  // namespace asmc::rt
