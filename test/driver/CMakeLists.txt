asmc_add_test(driver_test SOURCES command_test.cpp parts_test.cpp toolchain_test.cpp verify_test.cpp
              DEPENDS asmc_driver)
target_compile_definitions(driver_test PRIVATE ASMC_PROGRAM="$<TARGET_FILE:asmc>"
                           ASMC_DOCS_DIR="${PROJECT_SOURCE_DIR}/docs")
add_dependencies(driver_test asmc)
