target_sources(asmc_sema PRIVATE
  accept.cpp
  ambients.cpp
  block.cpp
  blocking.cpp
  callbacks.cpp
  entries.cpp
  extension.cpp
  host_interfaces.cpp
  host_modules.cpp
  insight.cpp
  modules.cpp
  plan.cpp
  privacy.cpp
  requests.cpp
  stepwise.cpp
  survey.cpp
)
