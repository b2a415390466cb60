asmc_add_stage(asmc_typed_ir
  SOURCES blocking.cpp build.cpp calls.cpp closures.cpp footprint.cpp modular.cpp node.cpp
          prelude.cpp print.cpp sorts.cpp verify.cpp walk.cpp
  DEPENDS asmc_frontend)
