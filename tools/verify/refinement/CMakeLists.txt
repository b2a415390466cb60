# Only a program that `asmc refines` has built links these.
target_sources(asmc_runner PRIVATE
  explanations.cpp
  lens.cpp
  links.cpp
  locations.cpp
  options.cpp
  pair_search.cpp
  progress.cpp
  refines_main.cpp
  report.cpp
  scout.cpp
  setup.cpp
  state_graph.cpp
  vocabulary.cpp)
