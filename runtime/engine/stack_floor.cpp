#include "runtime/engine/stack_floor.h"

#include <asmc/engine.h>
#include <pthread.h>

#include <algorithm>
#include <cstddef>

namespace asmc::rt {
namespace {

// Room for what runs between two checks, and for reporting the failure.
constexpr std::size_t kMargin = std::size_t{8} << 20U;

const void* find_stack_floor() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return nullptr;
  void* base = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &base, &size);
  pthread_attr_destroy(&attributes);
  return static_cast<const char*>(base) + std::min(size / 4, kMargin);
}

}  // namespace

const void* stack_floor() {
  // Finding it can mean reading a file, which is too slow to do for each step.
  thread_local const void* const floor = find_stack_floor();
  return floor;
}

void EngineParts::recursion(Engine& engine) { engine.find_stack_floor_ = stack_floor; }

}  // namespace asmc::rt
