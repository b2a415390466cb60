# What `verify --symmetry` and `--partial-order` need to know of a model.
target_sources(asmc_lowering PRIVATE
  accesses.cpp
  contents.cpp
  element_flow.cpp
  independence.cpp
  marks.cpp
  observations.cpp
  operation_contents.cpp
  query_flow.cpp
  reach.cpp
  symmetry.cpp
  thorough.cpp)
