// A dependent that knows a function only by what the barrier has told it.
#pragma once

#include <asmc/collections.h>
#include <asmc/dependent.h>
#include <gtest/gtest.h>

#include <map>
#include <vector>

namespace asmc::rt {

class FunctionCopy final : public Dependent {
 public:
  explicit FunctionCopy(Storage& function) : Dependent(function), copy_(contents()) { follow(); }

  bool is_right() const { return is_following() && copy_ == contents(); }
  int changes() const { return changes_; }

 private:
  struct Content {
    Slot slot;
    Value value;

    bool operator==(const Content&) const = default;
  };
  /// By the list of the arguments, for each location that is not blank.
  using Contents = std::map<Value, Content, Ascending>;

  void on_change(Slot slot, const Value& old_value, const Value& new_value) override {
    ++changes_;
    const Word blank = function().layout().blank;
    const auto known = copy_.extract(location_at(slot));
    EXPECT_TRUE(known ? known.mapped() == (Content{slot, old_value}) : old_value.word() == blank);
    EXPECT_TRUE(old_value.word() != new_value.word());
    if (new_value.word() != blank) copy_.emplace(location_at(slot), Content{slot, new_value});
  }

  Value location_at(Slot slot) const {
    std::vector<Value> arguments(function().layout().arity);
    function().arguments_of(slot, arguments.data());
    return make_collection(Kind::List, {arguments.data(), arguments.size()});
  }

  Contents contents() const {
    Contents all;
    for (Slot slot = function().first_slot(); slot != function().end_slot(); ++slot) {
      if (function().is_blank(slot)) continue;
      all.emplace(location_at(slot), Content{slot, function().load(slot)});
    }
    return all;
  }

  Contents copy_;
  int changes_ = 0;
};

}  // namespace asmc::rt
