#include <asmc/fault.h>
#include <asmc/format.h>
#include <asmc/logic.h>
#include <asmc/operations.h>
#include <asmc/scalars.h>

#include <cmath>
#include <string>
#include <utility>

namespace asmc::rt {
namespace {

Range checked_range(const Value& first, const Value& last, const Value& step, Site site) {
  const Range range{expect_real(first, site), expect_real(last, site), expect_real(step, site)};
  if (!(range.step > 0)) fail(site, "the step of a range must be above 0, but is {}", step);
  if (!(range.first <= range.last)) {
    fail(site, "the range starts at {}, which is after its end {}", first, last);
  }
  return range;
}

// A wide one is drawn in halves, as there may be 2^64 alternatives, and a trace lists each choice
// as a number that other programs read as a double.
std::uint64_t choose_up_to(Machine& machine, std::uint64_t highest, Site site) {
  constexpr unsigned kHalf = 32;
  if (highest < kLargestRangeSize) return machine.choose(highest + 1, site);
  while (true) {
    const std::uint64_t upper = machine.choose((highest >> kHalf) + 1, site) << kHalf;
    const std::uint64_t chosen = upper + machine.choose(std::uint64_t{1} << kHalf, site);
    if (chosen <= highest) return chosen;
  }
}

Value convert(Kind kind, Machine& machine, Value collection, Site site) {
  return convert_collection(kind, machine.enumerate(std::move(collection), site));
}

Value printed(Machine& machine, const Value& value) { return format_all(machine, {&value, 1}); }

}  // namespace

std::int64_t int_range_size(std::int64_t first, std::int64_t last, std::int64_t step, Site site) {
  if (step < 1) fail(site, "the step of a range must be above 0, but is {}", box(step));
  return valid_range_size(first, last, step);
}

Value int_range(Machine& machine, std::int64_t first, std::int64_t last, std::int64_t step,
                Site site) {
  const std::int64_t size = int_range_size(first, last, step, site);
  machine.check_enumeration(static_cast<double>(size), site);
  Builder integers(static_cast<std::size_t>(size));
  for (std::int64_t index = 0; index != size; ++index) {
    integers.push(box(int_range_item(first, step, index)));
  }
  return integers.finish_ordered(Kind::Set);
}

Value number_range(const Value& first, const Value& last, const Value& step, Site site) {
  return make_range(checked_range(first, last, step, site));
}

std::int64_t number_range_size(const Value& first, const Value& last, const Value& step,
                               Site site) {
  const double size = range_size(checked_range(first, last, step, site));
  return size < kLargestRangeSize ? static_cast<std::int64_t>(size) : kLargestRangeSize;
}

bool int_range_has(std::int64_t first, std::int64_t last, std::int64_t step, const Value& item,
                   Site site) {
  if (int_range_size(first, last, step, site) == 0 || !is_between(item, first, last)) return false;
  const auto offset = static_cast<std::uint64_t>(distance(first, item.integer()));
  return offset % static_cast<std::uint64_t>(step) == 0;
}

std::int64_t int_range_choice(Machine& machine, std::int64_t first, std::int64_t last,
                              std::int64_t step, Site site) {
  const std::uint64_t steps =
      static_cast<std::uint64_t>(distance(first, last)) / static_cast<std::uint64_t>(step);
  return int_range_item(first, step, static_cast<std::int64_t>(choose_up_to(machine, steps, site)));
}

Value number_range_choice(Machine& machine, const Value& first, const Value& last,
                          const Value& step, Site site) {
  const Range range = checked_range(first, last, step, site);
  const double steps = range_size(range) - 1;
  if (!std::isfinite(steps))
    fail(site, "cannot choose from the endless range {}", make_range(range));
  // Beyond 64 bits of steps, doubles lie further apart than the draws do, but for the very first.
  const double stride = steps < 0x1p63 ? 1 : std::exp2(std::ilogb(steps) - 62);
  const auto index = choose_up_to(machine, static_cast<std::uint64_t>(steps / stride), site);
  return Word::number(range.first + static_cast<double>(index) * stride * range.step);
}

Value to_list(Machine& machine, Value collection, Site site) {
  return convert(Kind::List, machine, std::move(collection), site);
}
Value to_set(Machine& machine, Value collection, Site site) {
  return convert(Kind::Set, machine, std::move(collection), site);
}
Value to_bag(Machine& machine, Value collection, Site site) {
  return convert(Kind::Bag, machine, std::move(collection), site);
}
Value to_map(Machine& machine, Value collection, Site site) {
  return convert(Kind::Map, machine, std::move(collection), site);
}

void fail_index(const Value& collection, std::int64_t index, Site site) {
  fail(site, "the index {} is outside {}", box(index), collection);
}

Value search_item_at(const Value& collection, std::int64_t index, Site site) {
  const auto position = static_cast<std::size_t>(index);
  if (position >= expect_items(collection, site).size()) fail_index(collection, index, site);
  return read_item(collection, position);
}

bool has_item(const Value& collection, const Value& item, Site site) {
  if (collection.is_undef()) return false;
  expect_items(collection, site);
  return contains(collection, item);
}

Value append_item(Value list, Value item, Site site) {
  if (list.kind() != Kind::List) fail_expected("a list", list, site);
  return list_append(std::move(list), std::move(item));
}

void ignore_fault() {
  try {
    throw;
  } catch (const Fault&) {
    return;
  }
}

Value remember(Storage& storage, Items arguments, Value value) {
  storage.store(storage.locate(arguments), value);
  return value;
}

Value format_all(Machine& machine, Items values) {
  if (values.size() == 1 && values[0].kind() == Kind::String) return values[0];
  std::string text;
  for (const Value& value : values) append_formatted(text, value, machine.info());
  return make_string(text);
}

void print(Machine& machine, const Value& value) {
  machine.updates.emit(OutputKind::Print, printed(machine, value));
}
void write_file(Machine& machine, const Value& value, const Value& path) {
  machine.updates.emit(OutputKind::WriteFile, printed(machine, value), printed(machine, path));
}
void append_file(Machine& machine, const Value& value, const Value& path) {
  machine.updates.emit(OutputKind::AppendFile, printed(machine, value), printed(machine, path));
}
void debug(Machine& machine, const Value& value) {
  machine.environment->debug(printed(machine, value));
}

Value native_function(Machine& machine, std::int64_t native, Items arguments, Site site) {
  return machine.environment->call_native(static_cast<std::uint32_t>(native), arguments, site);
}
void native_rule(Machine& machine, std::int64_t native, Items arguments) {
  machine.updates.emit(OutputKind::NativeRule, make_list(arguments), box(native));
}

Word input_word(Machine& machine, Storage& function, Items arguments, std::int64_t kinds,
                std::int64_t first, std::int64_t last, Site site) {
  return input_value(machine, function, arguments, kinds, first, last, site).word();
}

Value input_value(Machine& machine, Storage& function, Items arguments, std::int64_t kinds,
                  std::int64_t first, std::int64_t last, Site site) {
  return admit(machine.fetch_input(function, arguments, site), kinds, first, last, site);
}

Value admit(Value value, std::int64_t kinds, std::int64_t first, std::int64_t last, Site site) {
  const bool is_foreign =
      value.kind() == Kind::Element && !int_between(value.word().payload(), first, last);
  if (is_foreign || !has_kind(value, kinds)) fail(site, "{} does not fit the declared type", value);
  return value;
}

}  // namespace asmc::rt
