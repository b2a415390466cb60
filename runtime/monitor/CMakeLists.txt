target_sources(asmc_runtime_cold PRIVATE
  comparison.cpp
  departure.cpp
  guesser.cpp
  logged_step.cpp
  monitor.cpp
  possible_states.cpp)
