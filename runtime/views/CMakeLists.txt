target_sources(asmc_runtime PRIVATE
  budget.cpp
  groups.cpp
  heap.cpp
  numbering.cpp
  readers.cpp
  upkeep.cpp
  views.cpp)
