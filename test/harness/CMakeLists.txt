add_executable(model_test model_test.cpp)
target_link_libraries(model_test PRIVATE asmc_system)
target_compile_options(model_test PRIVATE -O0)
asmc_enable_warnings(model_test)
add_dependencies(model_test asmc)

# A file is a test if it says what to expect. The others are there to be imported or loaded.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/test/models/*" "${PROJECT_SOURCE_DIR}/examples/*")
list(FILTER files INCLUDE REGEX "\\.(asm|casm|avalla)$")
list(FILTER files EXCLUDE REGEX "/lib/|/build[^/]*/")
foreach(file IN LISTS files)
  set(path "${PROJECT_SOURCE_DIR}/${file}")
  string(REGEX REPLACE "\\.[a-z]+$" ".expected" expected "${path}")
  file(STRINGS "${path}" directives REGEX "^// (run|command|exit|stdout|stderr):")
  if(directives OR EXISTS "${expected}" OR file MATCHES "\\.avalla$")
    string(REGEX REPLACE "^test/" "" name "${file}")
    add_test(NAME "${name}" COMMAND model_test "$<TARGET_FILE:asmc>" "${path}")
    set_tests_properties("${name}" PROPERTIES LABELS models TIMEOUT 300)
  endif()
endforeach()

asmc_add_test(diagnostics_test SOURCES diagnostics_test.cpp DEPENDS asmc_driver)
target_compile_definitions(diagnostics_test PRIVATE
                           ASMC_DIAGNOSTICS_DIR="${PROJECT_SOURCE_DIR}/test/diagnostics")
