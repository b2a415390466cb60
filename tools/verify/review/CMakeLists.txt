target_sources(asmc_runner PRIVATE
  exploration.cpp
  findings.cpp
  notebook.cpp
  review_mode.cpp
  rule_findings.cpp
  state_findings.cpp
  vacuous_claims.cpp)
