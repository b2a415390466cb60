# Each script drives compiled models through the run flags, as a user would.
set(programs "")
macro(asmc_add_runner_model name)
  asmc_add_model(runner_${name} ${ARGN})
  list(APPEND programs $<TARGET_FILE:runner_${name}>)
endmacro()

asmc_add_runner_model(lift lift.asm)
asmc_add_runner_model(lift_reference lift.asm OPTIONS -O0)
asmc_add_runner_model(boiler boiler.asm)
asmc_add_runner_model(dimmer dimmer.asm)
asmc_add_runner_model(latch latch.asm)
asmc_add_runner_model(crowd crowd.casm)
asmc_add_runner_model(depot depot.asm)
asmc_add_runner_model(depot_reference depot.asm OPTIONS -O0)
asmc_add_runner_model(kitchen kitchen.casm)
asmc_add_runner_model(kitchen_reference kitchen.casm OPTIONS -O0)

foreach(script IN ITEMS stepping inputs random_inputs shared streams signals agents long_runs
                        resuming memory messages)
  add_test(NAME runner/${script} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh" ${programs})
endforeach()

asmc_add_test(test_command_test SOURCES test_command_test.cpp DEPENDS asmc_system)
target_compile_definitions(test_command_test PRIVATE ASMC_PROGRAM="$<TARGET_FILE:asmc>")
add_dependencies(test_command_test asmc)
