asmc_add_stage(asmc_sema
  SOURCES analyze.cpp build.cpp conditions.cpp coverage.cpp imports.cpp walk.cpp
  DEPENDS asmc_frontend absl::flat_hash_map absl::flat_hash_set)
add_subdirectory(asmetal)
add_subdirectory(avalla)
add_subdirectory(coreasm)
add_subdirectory(modular)
