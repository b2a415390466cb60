find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "Without Python, the test of -O2 against -O0 on random models is left out")
  return()
endif()

add_test(NAME differential
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare_levels.py"
                 "$<TARGET_FILE:asmc>")
set_tests_properties(differential PROPERTIES TIMEOUT 600)
