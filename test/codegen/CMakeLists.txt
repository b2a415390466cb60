asmc_add_test(codegen_test SOURCES generate_test.cpp layout_test.cpp
              DEPENDS asmc_codegen asmc_sema asmc_runtime)
