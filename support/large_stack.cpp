#include "support/large_stack.h"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <new>
#include <utility>

namespace asmc {
namespace {

constexpr std::size_t kMebibyte = 1U << 20U;
constexpr std::size_t kLargestStack = 4096 * kMebibyte;
constexpr std::size_t kSmallestStack = 8 * kMebibyte;
constexpr std::size_t kGuard = kMebibyte / 16;

}  // namespace

std::size_t large_stack_size(std::size_t threads, std::uint64_t room) {
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) room = std::min(room, limit.rlim_cur / 4);
  return std::clamp<std::size_t>(room / threads / kMebibyte * kMebibyte, kSmallestStack,
                                 kLargestStack);
}

LargeStackThread::LargeStackThread(std::size_t stack_size, std::function<void()> work)
    : stack_size_(stack_size), work_(std::move(work)) {
  while ((stack_ = mmap(nullptr, stack_size_, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) ==
         MAP_FAILED) {
    if (stack_size_ <= kSmallestStack) throw std::bad_alloc();
    stack_size_ = stack_size_ / 2 / kMebibyte * kMebibyte;
  }
  mprotect(stack_, kGuard, PROT_NONE);
  madvise(stack_, stack_size_, MADV_NOHUGEPAGE);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack_, stack_size_);
  is_running_ = pthread_create(&thread_, &attributes, &LargeStackThread::main, this) == 0;
  pthread_attr_destroy(&attributes);
  if (is_running_) return;
  munmap(stack_, stack_size_);
  throw std::bad_alloc();
}

LargeStackThread::~LargeStackThread() {
  join();
  munmap(stack_, stack_size_);
}

bool LargeStackThread::ends_within(std::chrono::milliseconds time) const {
  return end_.wait_for(time) == std::future_status::ready;
}

std::exception_ptr LargeStackThread::join() {
  if (std::exchange(is_running_, false)) pthread_join(thread_, nullptr);
  return exception_;
}

void* LargeStackThread::main(void* self) {
  auto& thread = *static_cast<LargeStackThread*>(self);
  try {
    thread.work_();
  } catch (...) {
    thread.exception_ = std::current_exception();
  }
  thread.has_ended_.set_value();
  return nullptr;
}

}  // namespace asmc
