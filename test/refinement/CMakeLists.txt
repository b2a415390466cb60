find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "Without Python, the tests of refinements are left out")
  return()
endif()

foreach(name IN ITEMS case_studies random_pairs)
  add_test(NAME refinement/${name}
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${name}.py" "$<TARGET_FILE:asmc>")
endforeach()
add_test(NAME refinement/random_models
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/random_models.py"
                 "${PROJECT_BINARY_DIR}")
set_tests_properties(refinement/case_studies refinement/random_pairs refinement/random_models
                     PROPERTIES TIMEOUT 600)
