asmc_add_test(support_test SOURCES support_test.cpp DEPENDS asmc_support)
