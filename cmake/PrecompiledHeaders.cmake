# Library headers take about half of each source's build time, so each target parses them once.

function(asmc_precompile target)
  list(TRANSFORM ARGN REPLACE ".+" "<\\0>")
  target_precompile_headers(${target} PRIVATE ${ARGN})
  # A source with flags of its own could not use the result.
  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}")
    get_source_file_property(flags "${source}" TARGET_DIRECTORY ${target} COMPILE_OPTIONS)
    if(flags)
      set_source_files_properties("${source}" TARGET_DIRECTORY ${target}
                                  PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endfunction()

set(standard_headers algorithm cmath functional map memory optional set string vector)
set(stage_headers ${standard_headers} variant absl/strings/str_cat.h absl/strings/str_join.h
                  llvm/ADT/ArrayRef.h llvm/ADT/STLExtras.h llvm/ADT/TypeSwitch.h)

asmc_precompile(asmc_runtime ${standard_headers})
asmc_precompile(asmc_runner ${standard_headers} chrono)
if(ASMC_HOST_PROGRAM)
  return()
endif()
asmc_precompile(asmc_frontend ${stage_headers} antlr4-runtime.h)
asmc_precompile(asmc_typed_ir ${stage_headers})
asmc_precompile(asmc_sema ${stage_headers} absl/container/flat_hash_map.h)
asmc_precompile(asmc_lowering ${stage_headers})
asmc_precompile(asmc_codegen ${stage_headers})
asmc_precompile(asmc_solver ${stage_headers})
asmc_precompile(asmc_driver ${stage_headers} filesystem)
