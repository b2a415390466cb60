asmc_add_test(typed_ir_test SOURCES laws_test.cpp typed_ir_test.cpp verify_test.cpp
              DEPENDS asmc_sema asmc_runtime)
target_compile_definitions(typed_ir_test PRIVATE ASMC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
