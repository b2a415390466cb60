# The core needs only the C++ standard library. Each folder adds its sources.
add_library(asmc_runtime STATIC)
target_include_directories(asmc_runtime
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
         "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/support/include>"
  PRIVATE "${PROJECT_SOURCE_DIR}")
asmc_enable_warnings(asmc_runtime)

add_subdirectory(values)
add_subdirectory(machine)
add_subdirectory(library)
if(ASMC_RE2_LIBRARY AND ASMC_RE2_INCLUDE_DIR)
  add_subdirectory(regex)
endif()
add_subdirectory(engine)
add_subdirectory(services)
add_subdirectory(embed)
