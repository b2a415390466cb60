cmake_minimum_required(VERSION 3.25)
project(asmc VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An ahead-of-time compiler for Abstract State Machines")

option(ASMC_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ASMC_INSTALL "Generate the install and package targets" ${PROJECT_IS_TOP_LEVEL})
option(ASMC_BUILD_FUZZERS "Build the libFuzzer programs, which need Clang" OFF)
option(ASMC_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
set(ASMC_RUNTIME_OPTIMIZATION -O2 CACHE STRING "How the runtime is optimised, in any type of build")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)
include(cmake/Components.cmake)

add_subdirectory(runtime)
add_subdirectory(frontend)
add_subdirectory(sema)
add_subdirectory(lowering)
add_subdirectory(codegen)
add_subdirectory(codegen/api)
add_subdirectory(driver)

include(cmake/Layout.cmake)
include(cmake/AsmcModels.cmake)
if(ASMC_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()

if(ASMC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
