// The core operations on ranges, collections and closures, and those with effects.
#pragma once

#include <asmc/cells.h>
#include <asmc/collections.h>
#include <asmc/fail.h>
#include <asmc/machine.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// Operands for a variadic operation. They last until the end of the full expression.
template <std::size_t Size>
Items operands(const Value (&values)[Size]) {
  return {values, Size};
}

/// No loop gets this far, and the size of a range then stays a small integer. A choice can, and so
/// does not go by the size of a range that is as wide as this.
inline constexpr std::int64_t kLargestRangeSize = std::int64_t{1} << 48;

Value int_range(Machine& machine, std::int64_t first, std::int64_t last, std::int64_t step,
                Site site);
Value number_range(const Value& first, const Value& last, const Value& step, Site site);
/// These fail as making the range would.
std::int64_t int_range_size(std::int64_t first, std::int64_t last, std::int64_t step, Site site);
std::int64_t number_range_size(const Value& first, const Value& last, const Value& step, Site site);

/// As `has_item` of the range, which it does not build.
bool int_range_has(std::int64_t first, std::int64_t last, std::int64_t step, const Value& item,
                   Site site);
/// A chosen member of a range of any width, which must have one.
std::int64_t int_range_choice(Machine& machine, std::int64_t first, std::int64_t last,
                              std::int64_t step, Site site);
Value number_range_choice(Machine& machine, const Value& first, const Value& last,
                          const Value& step, Site site);

/// For an index below the range's size. The product alone may need more than 64 bits.
constexpr std::int64_t int_range_item(std::int64_t first, std::int64_t step, std::int64_t index) {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(first) +
                                   static_cast<std::uint64_t>(index) *
                                       static_cast<std::uint64_t>(step));
}

/// The step must be above 0.
constexpr std::int64_t valid_range_size(std::int64_t first, std::int64_t last, std::int64_t step) {
  if (first > last) return 0;
  const std::uint64_t steps =
      (static_cast<std::uint64_t>(last) - static_cast<std::uint64_t>(first)) /
      static_cast<std::uint64_t>(step);
  return steps < kLargestRangeSize ? static_cast<std::int64_t>(steps) + 1 : kLargestRangeSize;
}

constexpr bool int_between(std::int64_t value, std::int64_t first, std::int64_t last) {
  return first <= value && value <= last;
}
inline bool is_between(const Value& value, std::int64_t first, std::int64_t last) {
  return value.kind() == Kind::Integer && int_between(value.integer(), first, last);
}

inline Value enumerate(Machine& machine, Value collection, Site site) {
  return machine.enumerate(static_cast<Value&&>(collection), site);
}

inline Value make_list(Items items) { return make_collection(Kind::List, items); }
inline Value make_tuple(Items items) { return make_collection(Kind::Tuple, items); }
inline Value make_set(Items items) { return make_collection(Kind::Set, items); }
inline Value make_bag(Items items) { return make_collection(Kind::Bag, items); }
inline Value make_map(Items items) { return make_collection(Kind::Map, items); }
inline Value make_closure(Items items) { return make_collection(Kind::Closure, items); }

Value to_list(Machine& machine, Value collection, Site site);
Value to_set(Machine& machine, Value collection, Site site);
Value to_bag(Machine& machine, Value collection, Site site);
Value to_map(Machine& machine, Value collection, Site site);

inline ItemRange expect_items(const Value& collection, Site site) {
  if (!collection.holds_items()) fail_expected("a collection", collection, site);
  return items(collection);
}
inline std::int64_t item_count(const Value& collection, Site site) {
  return static_cast<std::int64_t>(expect_items(collection, site).size());
}
[[noreturn, gnu::cold]] void fail_index(const Value& collection, std::int64_t index, Site site);
Value search_item_at(const Value& collection, std::int64_t index, Site site);
inline Value item_at(const Value& collection, std::int64_t index, Site site) {
  const auto position = static_cast<std::size_t>(index);
  if (collection.holds_items() && items(collection).is_at_hand(position)) [[likely]] {
    return items(collection)[position];
  }
  return search_item_at(collection, index, site);
}
/// For a value that is known to hold items.
inline std::int64_t size_of(const Value& collection) {
  return static_cast<std::int64_t>(items(collection).size());
}
bool has_item(const Value& collection, const Value& item, Site site);
Value append_item(Value list, Value item, Site site);

/// The code reference of a closure; any other value as it is.
inline Value code_of(const Value& value) {
  return value.is_object() && value.object()->kind == Kind::Closure ? items(value)[0] : value;
}

/// Inside a handler: throws on anything but a fault.
void ignore_fault();

/// Room for what a comprehension may gather in so many rounds, unless that is large.
constexpr std::size_t first_capacity(std::int64_t rounds) {
  constexpr std::int64_t kLargest = 120;
  return static_cast<std::size_t>(rounds < kLargest ? rounds + 1 : kLargest);
}

/// Stores a value that is no update: a result to reuse, or a lazy initial value.
Value remember(Storage& storage, Items arguments, Value value);

Value format_all(Machine& machine, Items values);

void print(Machine& machine, const Value& value);
void write_file(Machine& machine, const Value& value, const Value& path);
void append_file(Machine& machine, const Value& value, const Value& path);
void debug(Machine& machine, const Value& value);
Value native_function(Machine& machine, std::int64_t native, Items arguments, Site site);
void native_rule(Machine& machine, std::int64_t native, Items arguments);

inline void cover(Machine& machine, std::int64_t point) {
  ++machine.coverage[static_cast<std::uint32_t>(point)];
}
inline std::int64_t choose_below(Machine& machine, std::int64_t count, Site site) {
  if (count < 1) fail(site, "there is nothing to choose from");
  return static_cast<std::int64_t>(machine.choose(static_cast<std::uint64_t>(count), site));
}
inline double choose_fraction(Machine& machine, Site site) {
  return static_cast<double>(machine.choose(std::uint64_t{1} << 53U, site)) * 0x1p-53;
}
inline Value step_count(Machine& machine) {
  ++machine.step_reads;
  machine.note_consultation();
  return Word::small(machine.step == 0 ? 0 : static_cast<std::int64_t>(machine.step - 1));
}
inline std::int64_t recursion_depth(Machine& machine) {
  return static_cast<std::int64_t>(machine.depth);
}

/// Gives a value that comes from outside the model, after checking that it is of one of the kinds
/// and, if it is an element, that its payload lies between the two bounds.
Value admit(Value value, std::int64_t kinds, std::int64_t first, std::int64_t last, Site site);

/// These fetch an input and admit it. The first is for a function whose values need no object.
[[gnu::cold]] Word input_word(Machine& machine, Storage& function, Items arguments,
                              std::int64_t kinds, std::int64_t first, std::int64_t last, Site site);
[[gnu::cold]] Value input_value(Machine& machine, Storage& function, Items arguments,
                                std::int64_t kinds, std::int64_t first, std::int64_t last,
                                Site site);

/// A value that stays right for as long as `Machine::repetition` does.
struct Reusable {
  std::uint64_t repetition = 0;
  Value value;

  bool is_stale(const Machine& machine) const {
    return repetition == 0 || repetition != machine.repetition;
  }
};

/// Gives a dynamic variable another value, for as long as it lives.
template <class T>
class Rebind {
 public:
  Rebind(T& variable, T value) : variable_(variable), outer_(static_cast<T&&>(variable)) {
    variable = static_cast<T&&>(value);
  }
  Rebind(const Rebind&) = delete;
  Rebind& operator=(const Rebind&) = delete;
  ~Rebind() { variable_ = static_cast<T&&>(outer_); }

 private:
  T& variable_;
  T outer_;
};

/// Names the rule that is running, for as long as it lives.
class Profiled {
 public:
  Profiled(Machine& machine, std::uint32_t point)
      : machine_(machine), outer_(machine.current_point) {
    machine.current_point = point;
    cover(machine, point);
  }
  Profiled(const Profiled&) = delete;
  Profiled& operator=(const Profiled&) = delete;
  ~Profiled() { machine_.current_point = outer_; }

 private:
  Machine& machine_;
  std::uint32_t outer_;
};

}  // namespace asmc::rt
