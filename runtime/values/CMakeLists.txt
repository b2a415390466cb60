target_sources(asmc_runtime PRIVATE
  block.cpp
  block_pool.cpp
  builder.cpp
  codec.cpp
  compare.cpp
  format.cpp
  lists.cpp
  maps.cpp
  scalars.cpp
  sets.cpp
  strings.cpp
  value.cpp
  value_row.cpp
  value_stack.cpp)
