# Each script drives compiled models through the run flags, as a user would.
asmc_add_model(runner_lift lift.asm)
asmc_add_model(runner_lift_reference lift.asm OPTIONS -O0)
asmc_add_model(runner_crowd crowd.casm)

foreach(script IN ITEMS stepping inputs agents long_runs)
  add_test(NAME runner/${script}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh" $<TARGET_FILE:runner_lift>
                   $<TARGET_FILE:runner_lift_reference> $<TARGET_FILE:runner_crowd>)
endforeach()
