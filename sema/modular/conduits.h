// Tells inference where the values that the runtime holds come from; see `op::kIntoConduit`.
#pragma once

#include <cstddef>
#include <string>

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

class Conduit {
 public:
  static Conduit of_argument(Context& context, const std::string& entry, std::size_t index);
  static Conduit of_output(Context& context, const std::string& entry, std::size_t index);
  /// For a variable that is saved in frames.
  static Conduit of_variable(Context& context, VariableId variable);

  Node into(Node value) const;
  Node out_of(Node value) const;

 private:
  Conduit(Context& context, const std::string& name);

  std::uint32_t index_;
};

}  // namespace asmc::sema::modular
