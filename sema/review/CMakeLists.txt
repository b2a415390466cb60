target_sources(asmc_sema PRIVATE
  claim_parts.cpp
  declarations.cpp
  notes.cpp
  probes.cpp
  repeated_cases.cpp)
