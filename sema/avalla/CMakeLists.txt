target_sources(asmc_sema PRIVATE
  asmetal_scenarios.cpp
  blocks.cpp
  check.cpp
  commands.cpp
  coreasm_scenarios.cpp
  first_inputs.cpp
  picks.cpp)
