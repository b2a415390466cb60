add_subdirectory(ir)

asmc_add_stage(asmc_sema
  SOURCES analyze.cpp circular_values.cpp claims.cpp clashes.cpp conditions.cpp
          coverage.cpp imports.cpp overrides.cpp regexes.cpp
  DEPENDS asmc_typed_ir absl::flat_hash_map absl::flat_hash_set)
target_include_directories(asmc_sema SYSTEM PRIVATE "${ASMC_RE2_INCLUDE_DIR}")
target_link_libraries(asmc_sema PRIVATE asmc_java_regex "${ASMC_RE2_LIBRARY}")
add_subdirectory(asmetal)
add_subdirectory(avalla)
add_subdirectory(coreasm)
add_subdirectory(modular)
add_subdirectory(review)
