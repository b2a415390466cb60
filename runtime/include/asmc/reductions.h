// What stands in for a `Builder` where only one thing is wanted of a collection. Each gives what
// the operation would give for the collection, and fails only when it is finished, as that would.
#pragma once

#include <asmc/collections.h>
#include <asmc/fail.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt::reduce {

class Size {
 public:
  void push(const Value& /*item*/) { ++size_; }
  std::int64_t finish() const { return size_; }
  bool is_empty() const { return size_ == 0; }

 private:
  std::int64_t size_ = 0;
};

class Contains {
 public:
  explicit Contains(Value wanted) : wanted_(static_cast<Value&&>(wanted)) {}
  void push(const Value& item) { is_found_ |= item == wanted_; }
  bool finish() const { return is_found_; }

 private:
  Value wanted_;
  bool is_found_ = false;
};

template <Value (*Better)(const Value&, const Value&)>
class Extreme {
 public:
  void push(const Value& item) {
    best_ = Better(is_first_ ? item : best_, item);
    is_first_ = false;
  }
  Value finish() const { return best_; }

 private:
  Value best_;
  bool is_first_ = true;
};
using Least = Extreme<coreasm::min>;
using Greatest = Extreme<coreasm::max>;

/// Adds up numbers for as long as that is sure to be right. From the first item for which it is
/// not, it keeps the items, behind the sum so far, and leaves them to the operation.
class Sum {
 public:
  /// `takes_reals` is false if a real would fail.
  Sum(Kind kind, bool takes_reals) : kind_(kind), takes_reals_(takes_reals) {}
  Sum(const Sum&) = delete;
  Sum& operator=(const Sum&) = delete;
  ~Sum() {
    if (rest_ != nullptr) free_rest();
  }

  void push(const Value& item) {
    const std::int64_t term = item.word().bits;
    // Only a small integer is so near to 0.
    if (term > -room_ && term < room_) [[likely]] {
      integers_ += term;
      room_ -= term < 0 ? -term : term;
    } else {
      push_other(item);
    }
  }

  std::int64_t finish_integers(Site site) {
    return rest_ == nullptr ? integers_ : rest_as_integer(site);
  }
  double finish_reals(Site site);
  Value finish_numbers() { return rest_ == nullptr ? Word::small(integers_) : rest_as_number(); }

 private:
  struct Rest;

  void push_other(const Value& item);
  void free_rest() noexcept;
  std::int64_t rest_as_integer(Site site);
  Value rest_as_number();
  double rounded();

  std::int64_t integers_ = 0;
  /// How far the integers may yet go from 0, in any order, and stay exact as doubles.
  std::int64_t room_ = Word::kSmallLimit;
  Kind kind_;
  bool takes_reals_;
  Rest* rest_ = nullptr;
};

}  // namespace asmc::rt::reduce
