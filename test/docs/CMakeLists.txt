add_executable(docs_test docs_test.cpp)
target_link_libraries(docs_test PRIVATE asmc_system)
target_compile_options(docs_test PRIVATE -O0)
asmc_enable_warnings(docs_test)
add_dependencies(docs_test asmc)

# The manual speaks to someone who has installed asmc.
set(prefix "${CMAKE_CURRENT_BINARY_DIR}/prefix")
add_test(NAME docs/install
         COMMAND "${CMAKE_COMMAND}" --install "${PROJECT_BINARY_DIR}" --prefix "${prefix}")
set_tests_properties(docs/install PROPERTIES LABELS docs FIXTURES_SETUP installation)

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md"
     "${PROJECT_SOURCE_DIR}/examples/README.md")
foreach(page IN LISTS pages)
  file(RELATIVE_PATH name "${PROJECT_SOURCE_DIR}" "${page}")
  string(REGEX REPLACE "^docs/" "" name "${name}")
  add_test(NAME "docs/${name}" COMMAND docs_test "${prefix}" "${page}")
  set_tests_properties("docs/${name}" PROPERTIES
                       LABELS docs FIXTURES_REQUIRED installation TIMEOUT 600)
endforeach()
