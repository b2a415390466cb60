#include <asmc/value_stack.h>

#include <cstdlib>
#include <cstring>
#include <memory>

#include "runtime/values/allocation.h"

namespace asmc::rt {

ValueStack::~ValueStack() {
  clear();
  if (first_ != within_) std::free(first_);
}

void ValueStack::assign(Items values) {
  clear();
  append(values);
}

void ValueStack::append(Items values) {
  for (const Value& value : values) push(value);
}

void ValueStack::grow() {
  const std::size_t count = size();
  void* grown = insist_on_memory([&] { return std::calloc(2 * count, sizeof(Value)); });
  std::memcpy(grown, static_cast<const void*>(first_), count * sizeof(Value));
  if (first_ != within_) std::free(first_);
  first_ = static_cast<Value*>(grown);
  top_ = first_ + count;
  limit_ = top_ + count;
}

void ValueStack::release() {
  std::destroy(first_, top_);
  may_hold_objects_ = false;
}

}  // namespace asmc::rt
