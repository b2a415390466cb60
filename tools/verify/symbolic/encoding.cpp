#include "tools/verify/symbolic/encoding.h"

#include <asmc/collections.h>
#include <asmc/model_info.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::verify::symbolic {
namespace {

constexpr std::size_t kUnmet = ~std::size_t{0};
constexpr int kFormulaBits = 48;
constexpr std::size_t kMostUnknowns = 1U << 16U;

Value location_key(std::uint32_t function, Items arguments) {
  std::vector<Value> parts{Word::small(function)};
  parts.insert(parts.end(), arguments.begin(), arguments.end());
  return make_collection(Kind::List, {parts.data(), parts.size()});
}

}  // namespace

std::size_t Unknown::code_in(const Assignment& assignment) const {
  std::size_t code = 0;
  for (const Bit bit : bits) code = 2 * code + (assignment[bit] ? 1 : 0);
  return std::min(code, values.size() - 1);
}

Set Unknown::has_code(std::size_t code) const {
  const bool is_last = code + 1 == values.size();
  Set set = everything();
  for (auto bit = bits.rbegin(); bit != bits.rend(); ++bit, code /= 2) {
    const bool is_set = code % 2 != 0;
    set = is_last && !is_set ? set | where(*bit, true) : set & where(*bit, is_set);
  }
  return set;
}

const Value& Unknown::next_value_in(const Assignment& assignment) const {
  std::size_t code = 0;
  for (const Bit bit : bits) code = 2 * code + (assignment[twin_of(bit)] ? 1 : 0);
  return values[code];
}

Set Unknown::will_have(const Value& value) const {
  std::size_t code = codes.at(value);
  Set set = everything();
  for (auto bit = bits.rbegin(); bit != bits.rend(); ++bit, code /= 2) {
    set &= where(twin_of(*bit), code % 2 != 0);
  }
  return set;
}

Unknown* Encoding::find(std::uint32_t function, Items arguments) {
  const auto found = by_key_.find(location_key(function, arguments));
  return found != by_key_.end() ? found->second : nullptr;
}

Unknown& Encoding::add(Unknown::Role role, std::uint32_t function, Items arguments,
                       std::vector<Value> values) {
  if (unknowns_.size() == kMostUnknowns) throw Surrender{"there are too many locations"};
  Unknown& unknown = unknowns_.emplace_back(
      Unknown{role, function, {arguments.begin(), arguments.end()}, std::move(values)});
  by_key_.emplace(location_key(function, arguments), &unknown);
  for (std::size_t code = 0; code < unknown.values.size(); ++code) {
    unknown.codes.emplace(unknown.values[code], code);
  }
  give_bits(unknown);
  is_settled_ = false;
  return unknown;
}

const Cases& Encoding::use(Unknown& unknown) {
  if (unknown.rank != kUnmet) return unknown.cases;
  unknown.rank = used_++;
  for (std::size_t code = 0; code < unknown.values.size(); ++code) {
    unknown.cases.add(unknown.values[code], unknown.has_code(code));
  }
  return unknown.cases;
}

void Encoding::add_value(Unknown& unknown, const Value& value) {
  if (!unknown.codes.emplace(value, unknown.values.size()).second) return;
  unknown.values.push_back(value);
  is_settled_ = false;
}

void Encoding::give_bits(Unknown& unknown) {
  const int count = std::bit_width(unknown.values.size() - 1);
  const int stride = unknown.role == Unknown::Role::State ? 2 : 1;
  const Bit first = diagrams_.add_bits(count * stride);
  unknown.bits.clear();
  for (int index = 0; index < count; ++index) unknown.bits.push_back(first + index * stride);
  unknown.rank = kUnmet;
}

// What is met together belongs together, and so do the locations of one thing: `error(e)` and
// `alarm(e)` stand side by side, even if a rule reads all errors first.
void Encoding::lay_out() {
  std::vector<std::pair<std::size_t, Unknown*>> order;
  for (Unknown& unknown : unknowns_) {
    unknown.cases = {};
    order.emplace_back(0, &unknown);
  }
  std::ranges::stable_sort(order, {}, [](const auto& each) { return each.second->rank; });
  std::map<Value, std::size_t, Ascending> things;
  for (auto& [group, unknown] : order) {
    const bool has_thing = unknown->function != kNone && !unknown->arguments.empty();
    group = has_thing ? things.try_emplace(unknown->arguments[0], unknown->rank).first->second
                      : unknown->rank;
  }
  std::ranges::stable_sort(order, {}, [](const auto& each) { return each.first; });

  // Once the library has found a better order, that is kept.
  int level = 0;
  for (auto& [place, unknown] : order) {
    if (!unknown->bits.empty()) level = bdd_var2level(unknown->bits.front());
    place = level;
  }
  diagrams_.restart();
  if (diagrams_.has_reordered()) {
    std::ranges::stable_sort(order, {}, [](const auto& each) { return each.first; });
  }

  formula_bits_.resize(kFormulaBits);
  for (Bit next = diagrams_.add_bits(2 * kFormulaBits); Bit & bit : formula_bits_) {
    bit = std::exchange(next, next + 2);
  }
  for (const auto& [group, unknown] : order) give_bits(*unknown);
  used_ = 0;
  is_settled_ = true;
}

std::vector<Bit> Encoding::bits_for(Unknown::Role role) const {
  std::vector<Bit> bits;
  for (const Unknown& unknown : unknowns_) {
    if (unknown.role == role) bits.insert(bits.end(), unknown.bits.begin(), unknown.bits.end());
  }
  return bits;
}

}  // namespace asmc::rt::verify::symbolic
