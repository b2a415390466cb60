target_sources(asmc_runtime PRIVATE
  ambients.cpp
  deadlock.cpp
  delivery.cpp
  idleness.cpp
  mail.cpp
  services.cpp
  supervisor.cpp
  sweep.cpp)
