# Object libraries, so that each library that is installed holds its share and needs no further one.
add_library(asmc_support OBJECT caret.cpp decoding.cpp large_stack.cpp misspelling.cpp quoting.cpp)
target_link_libraries(asmc_support PUBLIC Threads::Threads)

add_library(asmc_java_regex OBJECT EXCLUDE_FROM_ALL regex/character_class.cpp regex/java_syntax.cpp)

foreach(target IN ITEMS asmc_support asmc_java_regex)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  asmc_enable_warnings(${target})
  asmc_link_into_models(${target})
endforeach()
