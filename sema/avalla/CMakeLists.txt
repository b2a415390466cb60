target_sources(asmc_sema PRIVATE
  blocks.cpp
  check.cpp
  commands.cpp
  first_inputs.cpp
  picks.cpp)
