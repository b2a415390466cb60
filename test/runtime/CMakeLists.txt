asmc_add_model(all_routes all_routes.casm LIBRARY CLASS AllRoutes
               OPTIONS --verify-ir --threshold=functions_always_followed=1000)
asmc_add_test(barrier_test SOURCES barrier_test.cpp followed_model_test.cpp DEPENDS all_routes)
asmc_add_test(values_test SOURCES exact_sum_test.cpp ropes_test.cpp trees_test.cpp values_test.cpp
              DEPENDS asmc_runtime)
asmc_add_test(engine_test SOURCES runner_parts_test.cpp update_laws_test.cpp DEPENDS asmc_runner)
asmc_add_test(temporal_test SOURCES temporal_test.cpp DEPENDS asmc_runner)
