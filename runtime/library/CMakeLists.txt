target_sources(asmc_runtime PRIVATE asmetal_collections.cpp asmetal_scalars.cpp)
target_sources(asmc_runtime PRIVATE
  coreasm_collections.cpp coreasm_data.cpp coreasm_lists.cpp coreasm_numbers.cpp)
