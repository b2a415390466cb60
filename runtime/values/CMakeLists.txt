target_sources(asmc_runtime PRIVATE
  block.cpp
  builder.cpp
  codec.cpp
  compare.cpp
  format.cpp
  lists.cpp
  maps.cpp
  scalars.cpp
  sets.cpp
  strings.cpp
  value.cpp)
