find_package(CLI11 REQUIRED)

asmc_add_stage(asmc_driver
  SOURCES outlining.cpp
          builder.cpp cache.cpp command_line.cpp commands.cpp compilation.cpp dependency_file.cpp
          emit.cpp installation.cpp invocation.cpp large_stack.cpp operands.cpp standalone.cpp
          mpi.cpp prove_command.cpp refines_command.cpp test_command.cpp toolchain.cpp translation.cpp
  DEPENDS asmc_api asmc_sema asmc_codegen asmc_runner asmc_solver asmc_system absl::int128 CLI11::CLI11 Threads::Threads)
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS ASMC_VERSION="${PROJECT_VERSION}"
  # It runs once, and optimising CLI11 takes longer than building a whole stage.
  COMPILE_OPTIONS -O0)

asmc_add_stage(asmc_system SOURCES files.cpp process.cpp DEPENDS asmc_support)

add_executable(asmc main.cpp)
add_executable(asmc::asmc ALIAS asmc)
target_link_libraries(asmc PRIVATE asmc_driver)
asmc_enable_warnings(asmc)
