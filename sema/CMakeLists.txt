asmc_add_stage(asmc_sema
  SOURCES build.cpp conditions.cpp coverage.cpp imports.cpp
  DEPENDS asmc_frontend absl::flat_hash_map absl::flat_hash_set)
