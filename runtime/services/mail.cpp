#include "runtime/services/mail.h"

#include <asmc/collections.h>

#include <algorithm>

namespace asmc::rt::services {
namespace {

std::int64_t bound_of(const Value& pool) {
  if (pool.is_object()) return items(pool)[0].integer();
  return pool.is_undef() ? 0 : pool.integer();
}

/// Gives up the pool, so that its holes can be changed in place.
Value take_holes(Value& pool) { return items(std::exchange(pool, {}))[1]; }

Value make_pool(std::int64_t bound, Value holes) {
  if (items_or_none(holes).empty()) return bound == 0 ? Value() : Word::small(bound);
  const Value parts[] = {Word::small(bound), std::move(holes)};
  return make_collection(Kind::List, parts);
}

std::size_t count_up_to(Items holes, std::int64_t number) {
  const Value* next = std::partition_point(
      holes.begin(), holes.end(), [&](const Value& hole) { return hole.integer() <= number; });
  return static_cast<std::size_t>(next - holes.begin());
}

}  // namespace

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

void Mail::append(MailFunction function, const Value& agent, const Value& item) {
  Value& list = edit(function, agent);
  list = list.is_undef() ? make_collection(Kind::List, {&item, 1})
                         : list_append(std::move(list), item);
}

std::int64_t free_after(const Value& pool, std::int64_t number) {
  if (pool.is_object()) {
    const Items holes = items(items(pool)[1]);
    if (const std::size_t next = count_up_to(holes, number); next < holes.size()) {
      return holes[next].integer();
    }
  }
  return std::max(bound_of(pool), number + 1);
}

void claim_least(Value& pool) {
  if (!pool.is_object()) {
    pool = Word::small(bound_of(pool) + 1);
    return;
  }
  const std::int64_t bound = bound_of(pool);
  Value holes = take_holes(pool);
  pool = make_pool(bound, list_erase(std::move(holes), 0));
}

void release(Value& pool, View<std::int64_t> numbers) {
  std::int64_t bound = bound_of(pool);
  if (!pool.is_object() && numbers.size() == 1 && numbers[0] + 1 == bound) {
    pool = make_pool(bound - 1, {});
    return;
  }
  Value holes = pool.is_object() ? take_holes(pool) : make_collection(Kind::List, {});
  for (const std::int64_t number : numbers) {
    const std::size_t position = count_up_to(items(holes), number);
    holes = list_insert(std::move(holes), position, Word::small(number));
  }
  std::size_t kept = items(holes).size();
  for (; kept > 0 && items(holes)[kept - 1].integer() + 1 == bound; --kept) --bound;
  pool = make_pool(bound, list_slice(std::move(holes), 0, kept));
}

}  // namespace asmc::rt::services
