# A generated class keeps the model's names, so it must know which of them the standard library's
# headers define as macros.
set(probe "${CMAKE_CURRENT_BINARY_DIR}/standard_macros.cpp")
file(WRITE "${probe}" "")
foreach(header IN ITEMS cassert cerrno climits cmath csignal cstdint cstdio cstdlib ctime memory)
  file(APPEND "${probe}" "#include <${header}>\n")
endforeach()
# Of CXX="ccache g++", CMake takes ccache for the compiler and g++ for its first argument.
separate_arguments(first_arguments UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1}")
execute_process(COMMAND "${CMAKE_CXX_COMPILER}" ${first_arguments} -std=gnu++20 -dM -E "${probe}"
                OUTPUT_VARIABLE definitions COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "#define [A-Za-z][A-Za-z0-9_]*" macros "${definitions}")
list(SORT macros)
list(TRANSFORM macros REPLACE "#define (.*)" "\"\\1 \"")
list(JOIN macros "\n" macros)
file(CONFIGURE OUTPUT standard_macros.inc CONTENT "${macros}\n")

asmc_add_stage(asmc_api
  SOURCES class.cpp data.cpp members.cpp modules.cpp monitor.cpp natives.cpp scope.cpp survey.cpp
          types.cpp
  DEPENDS asmc_lowering asmc_sema)
target_include_directories(asmc_api PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
