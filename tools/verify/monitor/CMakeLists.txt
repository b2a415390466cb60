target_sources(asmc_runner PRIVATE
  found_run.cpp
  log_reader.cpp
  monitor_mode.cpp
  timekeeper.cpp)
