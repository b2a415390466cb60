target_sources(asmc_runtime PRIVATE
  asmetal_collections.cpp asmetal_numbers.cpp asmetal_strings.cpp common.cpp
  coreasm_collections.cpp coreasm_data.cpp coreasm_lists.cpp coreasm_numbers.cpp coreasm_strings.cpp
  java_numbers.cpp reductions.cpp)
