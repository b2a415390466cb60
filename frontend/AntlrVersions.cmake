# Checks that the code which ANTLR's tool generates is code that its runtime can run.

# Versions are given as MAJOR.MINOR, since a patch release changes nothing between the two.
function(_asmc_antlr_tool_version tool result)
  execute_process(COMMAND "${tool}" OUTPUT_VARIABLE usage ERROR_VARIABLE usage)
  if(NOT usage MATCHES "Version ([0-9]+\\.[0-9]+)")
    message(FATAL_ERROR "ANTLR's tool ${tool} does not run; it needs Java. It says:\n${usage}")
  endif()
  set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
endfunction()

# Older runtimes give their version only in the name of the shared library.
function(_asmc_antlr_runtime_version headers library result)
  file(REAL_PATH "${library}" library)
  set(${result} "" PARENT_SCOPE)
  if(EXISTS "${headers}/Version.h")
    file(READ "${headers}/Version.h" text)
    string(REGEX MATCH "VERSION_MAJOR ([0-9]+)\n#define ANTLRCPP_VERSION_MINOR ([0-9]+)" _ "${text}")
    set(${result} ${CMAKE_MATCH_1}.${CMAKE_MATCH_2} PARENT_SCOPE)
  elseif(library MATCHES "\\.([0-9]+\\.[0-9]+)[^/]*$")
    set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
  endif()
endfunction()

function(asmc_check_antlr_versions tool headers library)
  _asmc_antlr_tool_version("${tool}" tool_version)
  _asmc_antlr_runtime_version("${headers}" "${library}" runtime_version)
  if(NOT runtime_version)
    message(WARNING "The version of ${library} is unknown. It must suit ANTLR ${tool_version}.")
    return()
  endif()
  # The versions before 4.10 go together, as Debian's 4.7 and 4.9 do.
  if(tool_version VERSION_EQUAL runtime_version
     OR (tool_version VERSION_LESS 4.10 AND runtime_version VERSION_LESS 4.10))
    return()
  endif()
  message(FATAL_ERROR "ANTLR's tool and runtime do not match:\n"
    "  tool ${tool_version}: ${tool}\n"
    "  runtime ${runtime_version}: ${library}\n"
    "`./dev build` fetches a pair that does. Or install one, such as conda-forge's antlr and "
    "antlr-cpp-runtime, and name its prefix with -DASMC_ANTLR_ROOT=DIR.")
endfunction()
