# The core needs only the C++ standard library. Each folder adds its sources.
add_library(asmc_runtime STATIC)
target_include_directories(asmc_runtime
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
         "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/support/include>"
  PRIVATE "${PROJECT_SOURCE_DIR}")
asmc_enable_warnings(asmc_runtime)
# Padding, and the unwinding tables of functions cut in two, would add a twentieth to a small host.
target_compile_options(asmc_runtime PRIVATE
  $<$<CXX_COMPILER_ID:GNU>:-fno-reorder-blocks-and-partition -fno-align-jumps -fno-align-labels>)

# Every program links most of this, and spends little time in it, so it is optimised for size.
add_library(asmc_runtime_cold OBJECT)
target_include_directories(asmc_runtime_cold PRIVATE
                           include "${PROJECT_SOURCE_DIR}/support/include" "${PROJECT_SOURCE_DIR}")
asmc_enable_warnings(asmc_runtime_cold)
asmc_link_into_models(asmc_runtime_cold)
target_compile_options(asmc_runtime_cold PRIVATE -Os)
target_link_libraries(asmc_runtime PRIVATE asmc_runtime_cold)

add_subdirectory(values)
add_subdirectory(machine)
add_subdirectory(views)
add_subdirectory(library)
if(ASMC_RE2_LIBRARY AND ASMC_RE2_INCLUDE_DIR)
  add_subdirectory(regex)
endif()
add_subdirectory(engine)
add_subdirectory(services)
add_subdirectory(monitor)
add_subdirectory(embed)
