// Finds the accepts whose body can neither suspend nor accept. Nothing could tell whether such an
// accept takes its request before the body or after it, so taking and answering can be one message.
#pragma once

#include "lowering/services/make.h"
#include "sema/ir/calls.h"

namespace asmc::services {

class Promptness {
 public:
  explicit Promptness(const Model& model);

  /// The accepts in it may be expanded or not.
  bool is_prompt(const Node& rule) const;

 private:
  const Calls calls_;
  IdVector<RoutineId, bool> routines_;
};

/// Whether its text shows that applying its updates cannot fail. A rule that follows it in sequence
/// and reads no location can then be parallel to it instead, which spares holding the updates back.
bool is_plainly_consistent(const Node& rule);

}  // namespace asmc::services
