asmc_add_test(values_test SOURCES values_test.cpp DEPENDS asmc_runtime)
