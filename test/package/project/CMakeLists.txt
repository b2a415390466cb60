# A user's project. It finds an installed asmc, or fetches one if ASMC_GIT_URL is set.
cmake_minimum_required(VERSION 3.20)
project(outside LANGUAGES CXX)
enable_testing()

if(ASMC_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(asmc GIT_REPOSITORY "${ASMC_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(asmc)
else()
  find_package(asmc 0.1 REQUIRED)
endif()

asmc_add_model(counter models/counter.casm ${MISUSE} INCLUDE_DIRS models/lib OPTIONS -O0)

add_custom_command(OUTPUT door.asm DEPENDS models/door.asm VERBATIM
  COMMAND "${CMAKE_COMMAND}" -E copy "${PROJECT_SOURCE_DIR}/models/door.asm" door.asm)
asmc_add_model(door door.asm LIBRARY CLASS Door NAMESPACE house)
add_executable(host host.cpp)
target_link_libraries(host PRIVATE door)

add_test(NAME host COMMAND host)
asmc_add_scenarios(door models/door.avalla OPTIONS -O0)
