target_sources(asmc_runtime PRIVATE
  ambients.cpp
  deadlock.cpp
  delivery.cpp
  idleness.cpp
  mail_state.cpp
  mailbox.cpp
  post_office.cpp
  services.cpp
  strands.cpp
  supervisor.cpp
  sweep.cpp)
