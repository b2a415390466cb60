find_package(GTest REQUIRED)

add_subdirectory(runtime)
add_subdirectory(frontend)
add_subdirectory(sema)
add_subdirectory(lowering)
add_subdirectory(driver)
add_subdirectory(harness)
