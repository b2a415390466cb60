// The value of a term in all states at once.
#pragma once

#include <asmc/value.h>

#include <map>

#include "tools/verify/symbolic/diagrams.h"

namespace asmc::rt::verify::symbolic {

/// Each value, with the set in which the term has it. Where none of them holds, it has failed.
class Cases {
 public:
  Cases() = default;
  explicit Cases(const Value& value) { sets_.emplace(value, everything()); }

  void add(const Value& value, const Set& set) {
    if (!is_empty(set)) sets_[value] |= set;
  }
  void add(const Cases& other, const Set& within) {
    for (const auto& [value, set] : other) add(value, set & within);
  }
  Set where(const Value& value) const {
    const auto found = sets_.find(value);
    return found != sets_.end() ? found->second : nothing();
  }
  Set anywhere() const {
    Set all;
    for (const auto& [value, set] : sets_) all |= set;
    return all;
  }
  /// These where they have a value, and elsewhere the others.
  Cases over(const Cases& others) const {
    Cases result = *this;
    result.add(others, !anywhere());
    return result;
  }

  std::size_t size() const { return sets_.size(); }
  std::map<Value, Set, Ascending>::const_iterator begin() const { return sets_.begin(); }
  std::map<Value, Set, Ascending>::const_iterator end() const { return sets_.end(); }

 private:
  std::map<Value, Set, Ascending> sets_;
};

}  // namespace asmc::rt::verify::symbolic
