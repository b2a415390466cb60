target_sources(asmc_runtime PRIVATE
  ambients.cpp
  deadlock.cpp
  delivery.cpp
  idleness.cpp
  instance_names.cpp
  mail_state.cpp
  mailbox.cpp
  outside_request.cpp
  post_office.cpp
  services.cpp
  story.cpp
  strands.cpp
  supervisor.cpp
  sweep.cpp)
