# The model checker is a mode of every compiled model.
target_sources(asmc_runner PRIVATE
  avalla.cpp
  budget.cpp
  census.cpp
  crew.cpp
  dictionary.cpp
  enumerator.cpp
  graphviz.cpp
  options.cpp
  packer.cpp
  replay.cpp
  report.cpp
  routes.cpp
  search.cpp
  specification.cpp
  standstill.cpp
  state_table.cpp
  stepper.cpp
  temporal/checker.cpp
  temporal/digraph.cpp
  temporal/fair_cycles.cpp
  temporal/formula.cpp
  temporal/product.cpp
  temporal/tableau.cpp
  test_suite.cpp
  verify_mode.cpp
  worker.cpp)
