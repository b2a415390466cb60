# Each script builds a project as a user would, in a scratch folder whose path has a space.
function(add_package_test name)
  add_test(NAME package/${name}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh" "${PROJECT_BINARY_DIR}")
  set_tests_properties(package/${name} PROPERTIES
                       LABELS package COST 100 ENVIRONMENT "${environment}")
endfunction()

set(environment "CXX=${CMAKE_CXX_COMPILER} ${CMAKE_CXX_COMPILER_ARG1}"
                "ASMC_ANTLR_ROOT=${ASMC_ANTLR_ROOT}")
foreach(name IN ITEMS antlr batches cross first_build standalone)
  add_package_test(${name})
endforeach()
if(ASMC_INSTALL)
  add_package_test(installed)
endif()

add_subdirectory("${PROJECT_SOURCE_DIR}/examples/embedding" embedding)
