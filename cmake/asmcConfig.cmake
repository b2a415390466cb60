# What `find_package(asmc)` loads. Every path is relative to this file, so the prefix can be moved.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(asmc_FOUND FALSE)
  set(asmc_NOT_FOUND_MESSAGE "asmc needs CMake 3.20 or newer")
  return()
endif()

include(CMakeFindDependencyMacro)
find_dependency(Threads)

function(_asmc_import_targets prefix)
  add_executable(asmc::asmc IMPORTED)
  set(program "${prefix}/bin/asmc")
  # The installation may be one for the machine that a project is cross-compiled for.
  if(ASMC_HOST_PROGRAM)
    get_filename_component(program "${ASMC_HOST_PROGRAM}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
  endif()
  set_target_properties(asmc::asmc PROPERTIES IMPORTED_LOCATION "${program}")

  # Only a model that matches regular expressions needs RE2.
  find_library(ASMC_RE2_LIBRARY re2)
  set(parts runtime runner)
  if(ASMC_RE2_LIBRARY)
    list(APPEND parts regex)
  endif()

  set(runtime_needs Threads::Threads)
  set(runner_needs asmc::runtime)
  set(regex_needs asmc::runtime "${ASMC_RE2_LIBRARY}")
  foreach(part IN LISTS parts)
    add_library(asmc::${part} STATIC IMPORTED)
    set_target_properties(asmc::${part} PROPERTIES
      IMPORTED_LOCATION "${prefix}/lib/asmc/libasmc_${part}.a"
      IMPORTED_LINK_INTERFACE_LANGUAGES CXX
      INTERFACE_COMPILE_FEATURES cxx_std_20
      INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include"
      INTERFACE_LINK_LIBRARIES "${${part}_needs}")
  endforeach()
endfunction()

# The real path sees through a link such as /lib -> /usr/lib.
get_filename_component(asmc_PREFIX "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(asmc_PREFIX "${asmc_PREFIX}/../../.." ABSOLUTE)
if(NOT TARGET asmc::asmc)
  _asmc_import_targets("${asmc_PREFIX}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/AsmcModels.cmake")
