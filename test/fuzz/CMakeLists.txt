# libFuzzer programs. The preset `fuzz` builds them; see docs/testing.md.

function(asmc_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;DEPENDS;DEFINITIONS")
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_definitions(${name} PRIVATE ${arg_DEFINITIONS})
  target_link_libraries(${name} PRIVATE ${arg_DEPENDS})
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  asmc_enable_warnings(${name})
endfunction()

asmc_add_fuzzer(asmetal_fuzzer SOURCES parser_fuzzer.cpp DEPENDS asmc_frontend
                DEFINITIONS "ASMC_FUZZED_FILE=\"input.asm\"")
asmc_add_fuzzer(coreasm_fuzzer SOURCES parser_fuzzer.cpp DEPENDS asmc_frontend
                DEFINITIONS "ASMC_FUZZED_FILE=\"input.casm\"")
asmc_add_fuzzer(avalla_fuzzer SOURCES parser_fuzzer.cpp DEPENDS asmc_frontend
                DEFINITIONS "ASMC_FUZZED_FILE=\"input.avalla\"")

# input_seeds/ is a corpus for the first to start from.
asmc_add_fuzzer(inputs_fuzzer SOURCES inputs_fuzzer.cpp DEPENDS asmc_runner)
asmc_add_fuzzer(saved_run_fuzzer SOURCES saved_run_fuzzer.cpp DEPENDS asmc_runner)
