# None of these needs the compiler, so it is not built with each sanitizer.
asmc_add_test(barrier_test SOURCES barrier_test.cpp DEPENDS asmc_runtime)
asmc_add_test(values_test
              SOURCES exact_sum_test.cpp local_table_test.cpp ropes_test.cpp short_strings_test.cpp
                      trees_test.cpp values_test.cpp
              DEPENDS asmc_runtime)
asmc_add_test(engine_test SOURCES runner_parts_test.cpp update_laws_test.cpp DEPENDS asmc_runner)
asmc_add_test(temporal_test SOURCES temporal_test.cpp DEPENDS asmc_runner)
