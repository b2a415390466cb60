asmc_add_test(lowering_test SOURCES pass_manager_test.cpp passes_test.cpp shape_test.cpp verify_test.cpp
              DEPENDS asmc_lowering asmc_sema asmc_runtime)
target_compile_definitions(lowering_test PRIVATE
  ASMC_PASS_TESTS="${CMAKE_CURRENT_SOURCE_DIR}/passes")
