// The `main` of a program that holds two models, and checks that one refines the other.
#pragma once

#include <asmc/machine.h>

namespace asmc::rt {

/// A function that is computed. An input has one too, if its values are to be compared.
struct DerivedInfo {
  const char* name;
  View<std::uint32_t> parameters;
  Entry entry;
  bool reads_inputs;
};

struct ComparedModel {
  const ModelFactory& factory;
  /// Those that the other model or the command line names.
  View<DerivedInfo> derived;
  /// The functions whose initial value does not mention the arguments.
  View<std::uint32_t> uniform_functions;
};

/// Gives the exit status.
int refines_main(const ComparedModel& concrete, const ComparedModel& abstract, int argc,
                 char** argv);

}  // namespace asmc::rt
