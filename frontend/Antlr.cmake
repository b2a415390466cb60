# Finds ANTLR 4, and generates a lexer and a parser from a grammar at build time.

include("${CMAKE_CURRENT_LIST_DIR}/AntlrVersions.cmake")

set(ASMC_ANTLR_ROOT "" CACHE PATH "A prefix with ANTLR's tool and runtime, in place of the system's")
if(ASMC_ANTLR_ROOT)
  set(ASMC_ANTLR_TOOL "${ASMC_ANTLR_ROOT}/bin/antlr4")
  set(ASMC_ANTLR_INCLUDE_DIR "${ASMC_ANTLR_ROOT}/include/antlr4-runtime")
  # With the static library, asmc still runs when it is installed and the prefix is gone.
  set(ASMC_ANTLR_LIBRARY "${ASMC_ANTLR_ROOT}/lib/libantlr4-runtime.a")
endif()
find_program(ASMC_ANTLR_TOOL antlr4 REQUIRED)
find_path(ASMC_ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_library(ASMC_ANTLR_LIBRARY antlr4-runtime REQUIRED)
asmc_check_antlr_versions("${ASMC_ANTLR_TOOL}" "${ASMC_ANTLR_INCLUDE_DIR}" "${ASMC_ANTLR_LIBRARY}")

# Clang rejects one header of ANTLR 4.9, which nothing here needs. A copy of the umbrella header
# without it goes beside the generated code, where it is found first.
set(asmc_antlr_output "${CMAKE_CURRENT_BINARY_DIR}/generated")
file(READ "${ASMC_ANTLR_INCLUDE_DIR}/antlr4-runtime.h" asmc_antlr_umbrella)
string(REPLACE [[#include "misc/InterpreterDataReader.h"]] "" asmc_antlr_umbrella
               "${asmc_antlr_umbrella}")
file(CONFIGURE OUTPUT "${asmc_antlr_output}/antlr4-runtime.h" CONTENT "@asmc_antlr_umbrella@" @ONLY)

# Adds the classes NAMELexer and NAMEParser, in asmc::syntax::LANGUAGE, to a target. They come from
# syntax/LANGUAGE/NAME.g4, which imports the grammars that IMPORTS lists.
function(asmc_add_grammar target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LANGUAGE;NAME" "IMPORTS")
  set(from "${CMAKE_CURRENT_SOURCE_DIR}/syntax/${arg_LANGUAGE}")
  set(into "${asmc_antlr_output}")
  set(sources "${into}/${arg_NAME}Lexer.cpp" "${into}/${arg_NAME}Parser.cpp")
  list(TRANSFORM arg_IMPORTS REPLACE ".+" "${from}/\\0.g4")

  # A relative path keeps the folder's name out of the generated files.
  add_custom_command(
    OUTPUT ${sources} "${into}/${arg_NAME}Lexer.h" "${into}/${arg_NAME}Parser.h"
    COMMAND "${ASMC_ANTLR_TOOL}" -Dlanguage=Cpp -Werror -no-listener -no-visitor -encoding UTF-8
            -package "asmc::syntax::${arg_LANGUAGE}" -o "${into}" "${arg_NAME}.g4"
    WORKING_DIRECTORY "${from}"
    DEPENDS "${from}/${arg_NAME}.g4" ${arg_IMPORTS}
    COMMENT "Generating the ${arg_NAME} parser"
    VERBATIM)

  # ANTLR before 4.10 writes u8"" literals that C++20 would not take as strings of char.
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-fno-char8_t;-w")
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} SYSTEM PRIVATE "${into}" "${ASMC_ANTLR_INCLUDE_DIR}")
  target_link_libraries(${target} PRIVATE "${ASMC_ANTLR_LIBRARY}")
endfunction()
