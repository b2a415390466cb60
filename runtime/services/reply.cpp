#include <asmc/collections.h>
#include <asmc/reply.h>

namespace asmc::rt::services {

void Reply::answer_at_length(const ValueRow& outputs) {
  second_ = outputs.size() <= kWithin ? outputs[1] : outputs.as_list();
  first_ = outputs[0];
  size_ = static_cast<std::uint32_t>(outputs.size());
  state_ = State::Answered;
  is_plain_ = false;
}

const Value& Reply::listed(std::size_t index) const {
  static constinit const Value kNothing;
  return index < size_ ? flat_items(second_)[index] : kNothing;
}

Value Reply::as_list() const {
  if (size_ > kWithin) return second_;
  const Value outputs[] = {first_, second_};
  return make_collection(Kind::List, {outputs, size_});
}

void Reply::let_go() {
  first_ = Value();
  second_ = Value();
  is_plain_ = true;
}

}  // namespace asmc::rt::services
