asmc_add_test(frontend_test SOURCES parse_test.cpp source_test.cpp DEPENDS asmc_frontend)
target_compile_definitions(frontend_test PRIVATE
                           "ASMC_SAMPLES_DIR=\"${CMAKE_CURRENT_SOURCE_DIR}/samples\"")
