# A user's project. It finds an installed asmc, or fetches one if ASMC_SOURCES is set.
cmake_minimum_required(VERSION 3.20)
project(outside LANGUAGES CXX)
enable_testing()

if(ASMC_SOURCES)
  include(FetchContent)
  FetchContent_Declare(asmc SOURCE_DIR "${ASMC_SOURCES}")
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

asmc_add_model(fade models/fading.asm)
asmc_add_model(fading models/fading.asm LIBRARY CLASS Fading)
add_executable(fading_host fading_host.cpp)
target_link_libraries(fading_host PRIVATE fading)

if(LARGE_MODEL)
  asmc_add_model(large "${LARGE_MODEL}" OPTIONS -O0)
endif()

add_test(NAME host COMMAND host)
add_test(NAME fade COMMAND fade --steps 1060)
add_test(NAME fading_host COMMAND fading_host)
asmc_add_scenarios(door models/door.avalla OPTIONS -O0)
