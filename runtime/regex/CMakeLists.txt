# Apart from the core, so that only models that match regular expressions need RE2.
add_library(asmc_regex STATIC regex.cpp)
target_include_directories(asmc_regex PRIVATE "${PROJECT_SOURCE_DIR}")
target_include_directories(asmc_regex SYSTEM PRIVATE "${ASMC_RE2_INCLUDE_DIR}")
target_link_libraries(asmc_regex PUBLIC asmc_runtime PRIVATE asmc_java_regex "${ASMC_RE2_LIBRARY}")
asmc_enable_warnings(asmc_regex)
