#include <asmc/collections.h>
#include <asmc/value_stack.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

namespace asmc::rt {

const Value& ValueStack::operator[](std::size_t index) const {
  return index < kWithin ? within_[index] : beyond_[static_cast<std::uint32_t>(index - kWithin)];
}

void ValueStack::assign(Items values) {
  clear();
  for (const Value& value : values) push(value);
}

void ValueStack::swap(ValueStack& other) {
  // As words, since what lies past the end holds no reference.
  for (std::size_t index = 0; index != kWithin; ++index) {
    const Word own = within_[index].word();
    put(index, other.within_[index].word());
    other.put(index, own);
  }
  std::swap(size_, other.size_);
  std::swap(is_plain_, other.is_plain_);
  beyond_.swap(other.beyond_);
}

Value ValueStack::as_list() const {
  if (size_ <= kWithin) return make_collection(Kind::List, {within_, size_});
  Builder list(size_);
  for (std::size_t index = 0; index != size_; ++index) list.push((*this)[index]);
  return list.finish(Kind::List);
}

void ValueStack::push_beyond(const Value& value) {
  beyond_.push(value);
  is_plain_ = false;
  ++size_;
}

void ValueStack::push_beyond(Word word) { push_beyond(Value(word)); }

Word ValueStack::pop_beyond() {
  if (empty()) return kUndef;
  --size_;
  return beyond_.pop().release();
}

void ValueStack::copy(const ValueStack& other) {
  if (!is_plain_) clear();
  copy_plain(other);
  if (other.is_plain_) return;
  for (std::size_t index = 0; index != std::min(size_, kWithin); ++index) {
    put(index, other.within_[index]);
  }
  if (size_ <= kWithin) return;
  beyond_.append(other.beyond_.view());
  is_plain_ = false;
}

void ValueStack::clear() {
  std::destroy_n(within_, std::min(size_, kWithin));
  beyond_.truncate(0);
  size_ = 0;
  is_plain_ = true;
}

}  // namespace asmc::rt
