# How the project's own targets are declared.

function(asmc_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         $<$<BOOL:${ASMC_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# A model's results must not depend on the flags of the build, which these come after. The compiler
# needs them too, since it computes constants.
function(asmc_keep_arithmetic_exact target)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off)
endfunction()

# Code that is linked into models, which may end up in a shared library.
function(asmc_link_into_models target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE ${ASMC_RUNTIME_OPTIMIZATION} -fPIC
                         -fno-semantic-interposition -ffunction-sections -fdata-sections)
  asmc_keep_arithmetic_exact(${target})
endfunction()

# One stage of the compiler. Its headers are included by their path from the project's root.
function(asmc_add_stage name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPENDS")
  add_library(${name} STATIC ${arg_SOURCES})
  target_include_directories(${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PUBLIC asmc_llvm_adt absl::strings ${arg_DEPENDS})
  asmc_enable_warnings(${name})
  asmc_keep_arithmetic_exact(${name})
  set_property(GLOBAL APPEND PROPERTY ASMC_STAGES ${name})
endfunction()

# A GoogleTest program, registered with CTest.
function(asmc_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPENDS")
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE GTest::gtest_main ${arg_DEPENDS})
  # A test's own code takes far longer to optimise than to run.
  target_compile_options(${name} PRIVATE -O0)
  asmc_enable_warnings(${name})
  add_test(NAME ${name} COMMAND ${name})
  string(FIND "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/test/runtime" position)
  if(position EQUAL 0)
    set_tests_properties(${name} PROPERTIES LABELS runtime)
    add_dependencies(runtime_tests ${name})
  endif()
endfunction()
