find_package(GTest REQUIRED)

# The runtime and its tests can be built without the compiler, as is done under sanitizers.
add_custom_target(runtime_tests)
add_dependencies(runtime_tests ${asmc_runtime_targets})

add_subdirectory(runtime)
add_subdirectory(frontend)
add_subdirectory(sema)
add_subdirectory(lowering)
add_subdirectory(driver)
add_subdirectory(harness)
add_subdirectory(differential)
add_subdirectory(package)
add_subdirectory(api)
add_subdirectory(runner)
if(ASMC_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
