// Routines as member functions of the model's class.
#pragma once

#include <string>

#include "codegen/code.h"
#include "codegen/unit.h"

namespace asmc::codegen {

struct Method {
  /// It is defined in the header, for the C++ compiler to inline.
  bool is_inline;
  std::string declaration;
  Code definition;
};

Method write_routine(Unit& unit, loops::RoutineId id);

/// The two functions through which the runtime enters the model.
Code write_move(Unit& unit);
Code write_call(Unit& unit);

/// The statements that fill the pool and set the locations that are never blank.
Code write_initialization(Unit& unit);

}  // namespace asmc::codegen
