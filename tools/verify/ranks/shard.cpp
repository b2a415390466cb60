#include "tools/verify/ranks/shard.h"

namespace asmc::rt::verify {

Answer Answer::read(Parcel& parcel) {
  Answer answer{};
  answer.first_number = static_cast<StateTable::Id>(parcel.take());
  answer.earlier = parcel.take();
  answer.is_new = parcel.take_words(parcel.take());
  answer.total = parcel.take();
  return answer;
}

void Shard::add_opening(Bits state) {
  states_.insert(state);
  parents_.resize(states_.size());
}

std::vector<Parcel> Shard::admit(std::vector<Parcel> offers) {
  const std::size_t known = states_.size();
  std::vector<Parcel> answers(offers.size());
  BitBuffer is_new;
  for (std::size_t source = 0; source < offers.size(); ++source) {
    std::size_t next = states_.size();
    answers[source].put(next);
    answers[source].put(next - known);
    const std::size_t width = offers[source].take();
    states_.insert_all({offers[source].take_rest(), width}, numbers_);
    is_new.clear();
    for (std::size_t index = 0; index < numbers_.size(); ++index) {
      if (numbers_[index] != next) continue;
      flip_bit(is_new, index);
      ++next;
    }
    answers[source].put(is_new.size());
    answers[source].put_words(is_new);
  }
  for (Parcel& answer : answers) answer.put(states_.size() - known);
  return answers;
}

}  // namespace asmc::rt::verify
