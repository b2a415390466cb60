asmc_add_stage(asmc_typed_ir
  SOURCES build.cpp walk.cpp
  DEPENDS asmc_frontend)
