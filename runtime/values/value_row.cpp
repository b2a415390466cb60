#include <asmc/collections.h>
#include <asmc/value_row.h>

#include <algorithm>
#include <cstdint>
#include <memory>

namespace asmc::rt {

void ValueRow::assign(Items values) {
  reset(values.size());
  for (std::size_t index = 0; index != values.size(); ++index) put(index, values[index]);
}

Value ValueRow::as_list() const {
  if (size_ <= kWithin) return make_collection(Kind::List, {within_, size_});
  Builder list(size_);
  for (std::size_t index = 0; index != size_; ++index) list.push((*this)[index]);
  return list.finish(Kind::List);
}

void ValueRow::reset(std::size_t size) {
  if (!is_plain()) {
    std::destroy_n(within_, std::min<std::size_t>(size_, kWithin));
    beyond_.truncate(0);
  }
  std::uninitialized_default_construct_n(within_, kWithin);
  size_ = static_cast<std::uint32_t>(size);
  plain_size_ = size <= kWithin ? size_ : kNotPlain;
}

const Value& ValueRow::beyond(std::size_t index) const {
  static constinit const Value kNothing;
  return index < beyond_.size() ? beyond_[static_cast<std::uint32_t>(index)] : kNothing;
}

}  // namespace asmc::rt
