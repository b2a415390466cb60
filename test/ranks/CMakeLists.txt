find_package(Python3 3.10 COMPONENTS Interpreter)
find_program(ASMC_MPICXX mpicxx)
if(NOT Python3_FOUND OR NOT ASMC_MPICXX)
  message(STATUS "Without Python and MPI, the tests of ranks are left out")
  return()
endif()

foreach(name IN ITEMS endings random_models)
  add_test(NAME ranks/${name}
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${name}.py" "${PROJECT_BINARY_DIR}")
  set_tests_properties(ranks/${name} PROPERTIES TIMEOUT 600)
endforeach()
