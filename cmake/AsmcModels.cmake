# The functions that put models and scenarios into a CMake build. docs/cmake.md describes them.

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# CMake takes a misspelt keyword for one more value of the list before it. A word in capitals is
# refused there too, unless it is a file, a folder or the value of a flag.
function(_asmc_refuse_unknown_keywords caller)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    list(GET arg_UNPARSED_ARGUMENTS 0 word)
    message(FATAL_ERROR "${caller}: unknown keyword '${word}'")
  endif()
  if(DEFINED arg_KEYWORDS_MISSING_VALUES)
    list(GET arg_KEYWORDS_MISSING_VALUES 0 word)
    message(FATAL_ERROR "${caller}: ${word} needs a value")
  endif()
  set(previous "")
  foreach(word IN LISTS arg_SOURCES arg_INCLUDE_DIRS arg_OPTIONS)
    if(word MATCHES "^[A-Z_]+$" AND NOT previous MATCHES "^(--[^=]+|-I)$"
       AND NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${word}")
      message(FATAL_ERROR "${caller}: unknown keyword '${word}'")
    endif()
    set(previous "${word}")
  endforeach()
endfunction()

# A relative path means the source folder, unless the build generates the file.
function(_asmc_resolve path result)
  get_filename_component(resolved "${path}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  get_source_file_property(generated "${resolved}" GENERATED)
  if(NOT generated)
    get_filename_component(resolved "${path}" ABSOLUTE)
  endif()
  set(${result} "${resolved}" PARENT_SCOPE)
endfunction()

function(_asmc_flags result)
  set(flags ${arg_OPTIONS})
  foreach(directory IN LISTS arg_INCLUDE_DIRS)
    get_filename_component(directory "${directory}" ABSOLUTE)
    list(APPEND flags -I "${directory}")
  endforeach()
  set(${result} ${flags} PARENT_SCOPE)
endfunction()

# Only the linker can tell that a native is missing, since any library of the target may define it.
function(_asmc_explain_link_errors target model header)
  get_property(launcher TARGET ${target} PROPERTY CXX_LINKER_LAUNCHER)
  set_property(TARGET ${target} PROPERTY CXX_LINKER_LAUNCHER
               sh "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/explain_link.sh" "${model}" "${header}" ${launcher})
endfunction()

# asmc_add_model(TARGET MODEL [LIBRARY [CLASS name] [NAMESPACE name]]
#                [SOURCES file...] [INCLUDE_DIRS dir...] [OPTIONS flag...])
function(asmc_add_model target model)
  cmake_parse_arguments(PARSE_ARGV 2 arg "LIBRARY" "CLASS;NAMESPACE" "SOURCES;INCLUDE_DIRS;OPTIONS")
  _asmc_refuse_unknown_keywords(asmc_add_model)
  _asmc_resolve("${model}" model)
  _asmc_flags(flags)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/asmc-generated/${target}")

  if(arg_LIBRARY)
    if(NOT DEFINED arg_CLASS)
      string(MAKE_C_IDENTIFIER "${target}" arg_CLASS)
    endif()
    list(APPEND flags --class "${arg_CLASS}")
    if(DEFINED arg_NAMESPACE)
      list(APPEND flags --namespace "${arg_NAMESPACE}")
    endif()
    set(outputs ${arg_CLASS}.cpp ${arg_CLASS}.h)
    set(stem ${arg_CLASS}_model)
    add_library(${target} STATIC)
    # A program gets only those parts of the class and of the runtime that it can reach.
    target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    target_link_options(${target} INTERFACE "$<$<PLATFORM_ID:Linux>:LINKER:--gc-sections>")
  elseif(DEFINED arg_CLASS OR DEFINED arg_NAMESPACE)
    message(FATAL_ERROR "asmc_add_model: CLASS and NAMESPACE need LIBRARY")
  else()
    set(outputs "")
    set(stem model)
    add_executable(${target})
    target_link_libraries(${target} PRIVATE asmc::runner)
    _asmc_explain_link_errors(${target} "${model}" "${folder}/model.h")
  endif()
  list(APPEND outputs ${stem}.cpp ${stem}.h)
  # How many parts a model has is known only at build time, so those that it lacks are left empty.
  foreach(part RANGE 1 7)
    list(APPEND outputs ${stem}_${part}.cpp)
  endforeach()
  list(TRANSFORM outputs PREPEND "${folder}/")

  add_custom_command(
    OUTPUT ${outputs}
    COMMAND asmc::asmc emit "${model}" -o "${folder}" --depfile "${folder}/imports.d" ${flags}
    COMMAND "${CMAKE_COMMAND}" -E touch ${outputs}
    DEPENDS asmc::asmc "${model}"
    DEPFILE "${folder}/imports.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Compiling the model ${target} to C++"
    VERBATIM)
  # A model's arithmetic must not depend on how it was built.
  set_source_files_properties(${outputs} PROPERTIES
                              COMPILE_OPTIONS "-fno-fast-math;-ffp-contract=off"
                              COMPILE_DEFINITIONS ASMC_SEPARATE_PARTS)

  target_sources(${target} PRIVATE ${outputs} ${arg_SOURCES})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  if(TARGET asmc::regex)
    target_link_libraries(${target} PRIVATE asmc::regex)
  endif()
  target_link_libraries(${target} PUBLIC asmc::runtime)
endfunction()

# asmc_add_scenarios(NAME SCENARIO... [SOURCES file...] [INCLUDE_DIRS dir...] [OPTIONS flag...])
function(asmc_add_scenarios name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;INCLUDE_DIRS;OPTIONS")
  set(scenarios ${arg_UNPARSED_ARGUMENTS})
  list(FILTER arg_UNPARSED_ARGUMENTS EXCLUDE REGEX "\\.avalla$")
  if(NOT arg_UNPARSED_ARGUMENTS)
    unset(arg_UNPARSED_ARGUMENTS)
  endif()
  _asmc_refuse_unknown_keywords(asmc_add_scenarios)
  if(NOT scenarios)
    message(FATAL_ERROR "asmc_add_scenarios: '${name}' names no .avalla file")
  endif()
  _asmc_flags(flags)
  # Of CXX="ccache g++", CMake takes ccache for the compiler and g++ for its first argument.
  set(toolchain "CXX='${CMAKE_CXX_COMPILER}' ${CMAKE_CXX_COMPILER_ARG1}")
  if(CMAKE_CROSSCOMPILING)
    # A scenario runs on this machine.
    set(toolchain CXX= CXXFLAGS=)
  endif()

  foreach(scenario IN LISTS scenarios)
    _asmc_resolve("${scenario}" scenario)
    get_filename_component(stem "${scenario}" NAME_WLE)
    add_test(NAME "${name}.${stem}"
             COMMAND asmc::asmc test "${scenario}" ${arg_SOURCES} ${flags}
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("${name}.${stem}" PROPERTIES
      LABELS "${name}"
      ENVIRONMENT "${toolchain};ASMC_CACHE_DIR=${CMAKE_BINARY_DIR}/asmc-cache")
  endforeach()
endfunction()

cmake_policy(POP)
