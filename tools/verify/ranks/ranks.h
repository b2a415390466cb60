// A search by several processes, from the meeting of its ranks to their parting.
#pragma once

#include <memory>
#include <optional>

#include "tools/runner/program.h"
#include "tools/verify/options.h"
#include "tools/verify/ranks/team.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

class Ranks {
 public:
  /// None if this process is alone, as the leader is for a second search. Throws `UsageError`.
  static std::optional<Ranks> join(const Program& program, const Options& options);

  /// Only the leader speaks.
  bool leads() const { return team_.leads(); }
  /// The usual limit, divided among the ranks on this machine.
  std::uint64_t share_of_memory() const;

  /// In place of `Search::run`. Afterwards the leader is alone, and has all that a report needs.
  void run(Search& search, Budget& budget, Console& console);

 private:
  explicit Ranks(Team team) : team_(std::move(team)) {}

  void greet(const Program& program);
  void await_dismissal(const std::exception_ptr& trouble);
  void part(Search& search, Console& console);

  Team team_;
  std::size_t neighbours_ = 0;
};

}  // namespace asmc::rt::verify
