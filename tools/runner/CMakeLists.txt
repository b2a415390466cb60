# The `main` of a compiled model. It needs the C++ standard library and POSIX.
add_library(asmc_runner STATIC
  command_line/flags.cpp
  command_line/options.cpp
  formats/data_form.cpp
  formats/json.cpp
  formats/literal.cpp
  formats/locations.cpp
  formats/saved_run.cpp
  formats/text.cpp
  formats/trace.cpp
  formats/trace_reader.cpp
  formats/trace_writer.cpp
  formats/value_reader.cpp
  formats/value_writer.cpp
  inputs/assumptions.cpp
  inputs/bounds.cpp
  inputs/input_file.cpp
  inputs/input_search.cpp
  inputs/inputs.cpp
  inputs/random_inputs.cpp
  main.cpp
  messages/console.cpp
  messages/messages.cpp
  messages/model_files.cpp
  messages/undef_terms.cpp
  modes/bench.cpp
  modes/coverage.cpp
  modes/interactive.cpp
  modes/many_runs.cpp
  modes/profile.cpp
  modes/run.cpp
  modes/session.cpp
  scenarios/junit.cpp
  scenarios/scenario_player.cpp
  scenarios/scenario_view.cpp
  scenarios/scenarios.cpp
  scenarios/test_log.cpp
  system/control_group.cpp
  system/files.cpp
  system/memory_reserve.cpp
  system/process.cpp
  system/threads.cpp)
target_include_directories(asmc_runner PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(asmc_runner PUBLIC asmc_runtime Threads::Threads PRIVATE asmc_support)
asmc_enable_warnings(asmc_runner)
