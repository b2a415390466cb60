// A unary function whose members are listed.
#pragma once

#include <asmc/dependent.h>
#include <asmc/tables.h>
#include <asmc/value.h>

namespace asmc::rt {

/// The set of the arguments for which a unary function is true, at a cost that follows its changes.
class MemberSet {
 public:
  explicit MemberSet(Storage& function) : changes_(function, function) {}

  const Value& get() {
    if (!changes_.is_up_to_date()) catch_up();
    return members_;
  }

 private:
  void catch_up();

  ChangedArguments changes_;
  Value members_;
};

template <class Cell, Axis... Axes>
class Universe : public FollowedTable<Cell, Axes...> {
 public:
  Universe(Machine& machine, const Layout& layout)
      : FollowedTable<Cell, Axes...>(machine, layout) {}

  const Value& members() { return members_.get(); }

 private:
  MemberSet members_{*this};
};

}  // namespace asmc::rt
