#include "tools/runner/system/memory_reserve.h"

#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

/// A new-handler can reach nothing but a global.
MemoryReserve* current = nullptr;

}  // namespace

MemoryReserve::MemoryReserve(const Updates& updates)
    : updates_(updates), outer_handler_(std::set_new_handler(on_exhaustion)) {
  current = this;
}

MemoryReserve::~MemoryReserve() {
  std::set_new_handler(outer_handler_);
  current = nullptr;
}

void MemoryReserve::on_exhaustion() {
  current->is_in_use_ = true;
  if (!lift_memory_limit() || !current->updates_.undo.irrevocable()) throw std::bad_alloc();
}

}  // namespace asmc::rt
