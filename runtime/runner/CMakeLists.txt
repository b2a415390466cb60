# The `main` of a compiled model. It needs the C++ standard library and POSIX.
add_library(asmc_runner STATIC
  assumptions.cpp
  bench.cpp
  big_stack.cpp
  bounds.cpp
  console.cpp
  control_group.cpp
  coverage.cpp
  files.cpp
  flags.cpp
  input_file.cpp
  input_search.cpp
  inputs.cpp
  interactive.cpp
  json.cpp
  junit.cpp
  literal.cpp
  locations.cpp
  main.cpp
  many_runs.cpp
  memory_reserve.cpp
  messages.cpp
  model_files.cpp
  options.cpp
  process.cpp
  profile.cpp
  random_inputs.cpp
  run.cpp
  saved_run.cpp
  scenario_player.cpp
  scenario_view.cpp
  scenarios.cpp
  session.cpp
  test_log.cpp
  text.cpp
  trace.cpp
  trace_reader.cpp
  trace_writer.cpp
  undef_terms.cpp
  value_reader.cpp
  value_writer.cpp)
target_include_directories(asmc_runner PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(asmc_runner PUBLIC asmc_runtime Threads::Threads)
asmc_enable_warnings(asmc_runner)
