target_sources(asmc_runtime_cold PRIVATE
  any.cpp
  host_modules.cpp
  instance.cpp
  module_instance.cpp
  monitoring/basic_monitor.cpp
  natives.cpp
  world.cpp)
