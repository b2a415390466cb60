find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "Without Python, the test of random models is left out")
  return()
endif()

add_test(NAME differential
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
                 "${PROJECT_BINARY_DIR}")
add_test(NAME searches
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/searches.py"
                 "${PROJECT_BINARY_DIR}")
set_tests_properties(differential searches PROPERTIES TIMEOUT 600)
# It is the longest, so it starts first.
set_tests_properties(differential PROPERTIES COST 200)
