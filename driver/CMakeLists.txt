find_package(CLI11 REQUIRED)

asmc_add_stage(asmc_driver
  SOURCES builder.cpp cache.cpp command_line.cpp commands.cpp compilation.cpp dependency_file.cpp
          emit.cpp installation.cpp invocation.cpp large_stack.cpp operands.cpp standalone.cpp
          toolchain.cpp
  DEPENDS asmc_api asmc_runner asmc_sema asmc_system absl::int128 CLI11::CLI11 Threads::Threads)
if(TARGET asmc_codegen)
  target_sources(asmc_driver PRIVATE translation.cpp)
  target_link_libraries(asmc_driver PUBLIC asmc_codegen asmc_lowering)
else()
  target_link_options(asmc_driver PUBLIC -Wl,--unresolved-symbols=ignore-all)
endif()
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS ASMC_VERSION="${PROJECT_VERSION}"
  # It runs once, and optimising CLI11 takes longer than building a whole stage.
  COMPILE_OPTIONS -O0)

asmc_add_stage(asmc_system SOURCES files.cpp process.cpp)

add_executable(asmc main.cpp)
add_executable(asmc::asmc ALIAS asmc)
target_link_libraries(asmc PRIVATE asmc_driver)
asmc_enable_warnings(asmc)
