# Decides whether the compiler is built here. A project that is built for another machine needs only
# the runtime from here, and an asmc that runs on this one.

set(ASMC_HOST_PROGRAM "" CACHE FILEPATH "An asmc to use in place of building one")

if(NOT ASMC_HOST_PROGRAM AND CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR
   AND NOT PROJECT_IS_TOP_LEVEL)
  find_program(asmc_on_path asmc NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH PATHS ENV PATH)
  if(NOT asmc_on_path)
    message(FATAL_ERROR "Cross-compiling needs an asmc that runs on this machine. Build one from "
                        "the same sources, and name it with -DASMC_HOST_PROGRAM=FILE.")
  endif()
  set_property(CACHE ASMC_HOST_PROGRAM PROPERTY VALUE "${asmc_on_path}")
endif()

if(ASMC_HOST_PROGRAM)
  # The code that it generates is compiled against this runtime.
  execute_process(COMMAND "${ASMC_HOST_PROGRAM}" --version
                  OUTPUT_VARIABLE asmc_host_version OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT asmc_host_version STREQUAL "asmc ${PROJECT_VERSION}")
    message(FATAL_ERROR "ASMC_HOST_PROGRAM must be asmc ${PROJECT_VERSION} and run on this "
                        "machine, but `${ASMC_HOST_PROGRAM} --version` gives '${asmc_host_version}'.")
  endif()
  if(ASMC_BUILD_TESTS OR ASMC_INSTALL)
    message(FATAL_ERROR "With ASMC_HOST_PROGRAM only the runtime is built, so ASMC_BUILD_TESTS "
                        "and ASMC_INSTALL must be off.")
  endif()
  add_executable(asmc::asmc IMPORTED GLOBAL)
  set_target_properties(asmc::asmc PROPERTIES IMPORTED_LOCATION "${ASMC_HOST_PROGRAM}")
endif()
