# Apart from the runner, so that only a model with an outline needs BuDDy.
find_library(ASMC_BDD_LIBRARY NAMES libbdd.a)
find_path(ASMC_BDD_INCLUDE_DIR bdd.h)
if(ASMC_HOST_PROGRAM OR NOT ASMC_BDD_LIBRARY OR NOT ASMC_BDD_INCLUDE_DIR)
  return()
endif()

add_library(asmc_symbolic STATIC
  automaton.cpp
  behaviour.cpp
  diagrams.cpp
  encoding.cpp
  evaluator.cpp
  guide.cpp
  locations.cpp
  logic.cpp
  paths.cpp
  queries.cpp
  relation.cpp
  search.cpp
  world.cpp)
target_include_directories(asmc_symbolic PRIVATE "${PROJECT_SOURCE_DIR}")
target_include_directories(asmc_symbolic SYSTEM PRIVATE "${ASMC_BDD_INCLUDE_DIR}")
target_link_libraries(asmc_symbolic PRIVATE asmc_runner asmc_support)
asmc_enable_warnings(asmc_symbolic)
asmc_link_into_models(asmc_symbolic)
# Nearly all of a search's time goes into BuDDy.
target_compile_options(asmc_symbolic PRIVATE -O1)
set_target_properties(asmc_symbolic PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      ARCHIVE_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib/asmc>")

# An installation in which this link leads nowhere does without the symbolic search.
set(link "${PROJECT_BINARY_DIR}/lib/asmc/libbdd.a")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/lib/asmc")
file(CREATE_LINK "${ASMC_BDD_LIBRARY}" "${link}" SYMBOLIC)
if(ASMC_INSTALL)
  install(TARGETS asmc_symbolic DESTINATION lib/asmc)
  install(FILES "${link}" DESTINATION lib/asmc)
endif()
