target_sources(asmc_runtime PRIVATE
  agent_set.cpp
  clock.cpp
  conditions.cpp
  declared_types.cpp
  random_values.cpp
  scheduler.cpp
  snapshot.cpp
  stack_floor.cpp
  step.cpp
  type_members.cpp)
target_sources(asmc_runtime_cold PRIVATE
  engine.cpp
  environment.cpp
  failure.cpp
  first_inputs.cpp
  verdicts.cpp)
