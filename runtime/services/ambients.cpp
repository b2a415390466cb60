#include <asmc/collections.h>
#include <asmc/library/ambients.h>

#include <algorithm>

namespace asmc::rt::ambients {
namespace {

bool is_pinned(const Value& ambient) { return ambient.word() == kFalse; }

Items values_of(const Value& ambient) {
  if (!ambient.is_object()) return {};
  return {flat_items(ambient).begin() + 1, flat_items(ambient).size() - 1};
}

Items between(const Value* first, const Value* end) {
  return {first, static_cast<std::size_t>(end - first)};
}

Value joined(std::initializer_list<Items> parts) {
  std::size_t size = 0;
  for (const Items part : parts) size += part.size();
  Builder list(size);
  for (const Items part : parts) {
    for (const Value& item : part) list.push(item);
  }
  return list.finish_ordered(Kind::List);
}

Items one(const Value& value) { return {&value, 1}; }

}  // namespace

Value set(const Value& outer, Items values) {
  if (is_pinned(outer)) return outer;
  return values.empty() ? Value() : joined({one(Word::small(0)), values});
}

Value push(const Value& outer, const Value& value) {
  return is_pinned(outer) ? outer : joined({one(Word::small(0)), values_of(outer), one(value)});
}

Value insert(const Value& outer, const Value& value) {
  if (is_pinned(outer)) return outer;
  const Items values = values_of(outer);
  const std::int64_t inserted = values.empty() ? 0 : items(outer)[0].integer();
  const Value* place =
      std::partition_point(values.end() - inserted, values.end(),
                           [&](const Value& other) { return compare(other, value) < 0; });
  if (place != values.end() && *place == value) return outer;
  return joined({one(Word::small(inserted + 1)), between(values.begin(), place), one(value),
                 between(place, values.end())});
}

Value sorted(const Value& outer) {
  if (!outer.is_object()) return outer;
  return set({}, flat_items(make_collection(Kind::Set, values_of(outer))));
}

Value key(const Value& before, const Value& ambient, const Value& after) {
  return joined({flat_items(before), values_of(ambient), flat_items(after)});
}

Value spread_entries(const Value& entries) {
  Builder spread;
  for (const Value& entry : items(entries)) {
    spread.push(joined({flat_items(flat_items(entry)[0]), one(flat_items(entry)[1])}));
  }
  return spread.finish(Kind::Set);
}

Value entries_under(const Value& entries, const Value& prefix, std::int64_t count) {
  const Items wanted = flat_items(prefix);
  Builder found;
  for (const Value& entry : items(entries)) {
    const Items all = flat_items(entry);
    if (all.size() == wanted.size() + static_cast<std::size_t>(count) + 1 &&
        std::equal(wanted.begin(), wanted.end(), all.begin())) {
      found.push(list_slice(entry, wanted.size(), all.size()));
    }
  }
  return found.finish(Kind::Set);
}

}  // namespace asmc::rt::ambients
