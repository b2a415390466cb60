target_sources(asmc_sema PRIVATE
  agents.cpp
  binders.cpp
  builtins.cpp
  calls.cpp
  check.cpp
  codes.cpp
  context.cpp
  data.cpp
  declarations.cpp
  expansions.cpp
  extend.cpp
  files.cpp
  literal_types.cpp
  match.cpp
  matcher.cpp
  names.cpp
  operators.cpp
  options.cpp
  patterns.cpp
  places.cpp
  properties.cpp
  regexes.cpp
  routines.cpp
  rules.cpp
  state.cpp
  steps.cpp
  survey.cpp
  symbols.cpp
  terms.cpp
  trees.cpp
  turbo.cpp
  types.cpp
  updates.cpp
  warnings.cpp
)
target_include_directories(asmc_sema SYSTEM PRIVATE "${ASMC_RE2_INCLUDE_DIR}")
target_link_libraries(asmc_sema PRIVATE "${ASMC_RE2_LIBRARY}")
