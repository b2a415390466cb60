#include "runtime/services/mail.h"

#include <asmc/collections.h>

#include <algorithm>

namespace asmc::rt::services {

std::size_t inbox_position(Items inbox, std::int64_t ticket) {
  std::size_t low = 0;
  for (std::size_t high = inbox.size() / 2; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (inbox[2 * middle].word().bits < ticket) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 2 * low;
}

const Value* find_in_inbox(Items inbox, const Value& ticket) {
  const std::size_t position = inbox_position(inbox, ticket.word().bits);
  return position < inbox.size() && inbox[position] == ticket ? &inbox[position + 1] : nullptr;
}

Value Mail::clear(Storage& locations, Items key) {
  const Slot slot = locations.find(key);
  Value value = locations.load(slot);
  if (value.is_undef()) return value;
  machine_.updates.record_once(locations, slot, kNoSite);
  locations.store(slot, {});
  return value;
}

void Mail::append(MailFunction function, const Value& agent, const Value& item) {
  change(function, agent, [&](Value list) {
    return list.is_undef() ? make_collection(Kind::List, {&item, 1})
                           : list_append(std::move(list), item);
  });
}

TicketPool::TicketPool(const Value& encoding) {
  if (encoding.is_object()) {
    bound_ = items(encoding)[0].integer();
    holes_ = items(encoding)[1];
  } else if (!encoding.is_undef()) {
    bound_ = encoding.integer();
  }
}

Value TicketPool::encode() && {
  if (holes_.is_undef()) return bound_ == 0 ? Value() : Word::small(bound_);
  const Value parts[] = {Word::small(bound_), std::move(holes_)};
  return make_collection(Kind::List, parts);
}

std::int64_t TicketPool::free_after(std::int64_t number) const {
  const Items holes = items_or_none(holes_);
  const Value* hole = std::partition_point(
      holes.begin(), holes.end(), [&](const Value& other) { return other.integer() <= number; });
  return hole != holes.end() ? hole->integer() : std::max(bound_, number + 1);
}

void TicketPool::claim_least() {
  if (holes_.is_undef()) {
    ++bound_;
  } else {
    holes_ = items(holes_).size() == 1 ? Value() : list_erase(std::move(holes_), 0);
  }
}

void TicketPool::release(View<std::int64_t> numbers) {
  for (const std::int64_t number : numbers) {
    const Value hole = Word::small(number);
    if (number + 1 == bound_) {
      --bound_;
    } else if (holes_.is_undef()) {
      holes_ = make_collection(Kind::List, {&hole, 1});
    } else {
      const Items holes = items(holes_);
      const Value* next = std::partition_point(
          holes.begin(), holes.end(), [&](const Value& other) { return other.integer() < number; });
      holes_ = list_insert(std::move(holes_), static_cast<std::size_t>(next - holes.begin()), hole);
    }
  }
  const Items holes = items_or_none(holes_);
  std::size_t kept = holes.size();
  for (; kept > 0 && holes[kept - 1].integer() + 1 == bound_; --kept) --bound_;
  holes_ = kept == 0 ? Value() : list_slice(std::move(holes_), 0, kept);
}

}  // namespace asmc::rt::services
