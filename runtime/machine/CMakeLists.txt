target_sources(asmc_runtime PRIVATE
  buffer.cpp
  fail.cpp)
