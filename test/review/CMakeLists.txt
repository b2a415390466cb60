find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME review
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/review_test.py" "$<TARGET_FILE:asmc>")
endif()
