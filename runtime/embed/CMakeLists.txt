target_sources(asmc_runtime PRIVATE any.cpp instance.cpp natives.cpp world.cpp)
