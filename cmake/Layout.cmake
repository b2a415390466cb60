# Gives the build tree the layout of an installation (see driver/installation.h), and installs it.

set(asmc_runtime_targets "")
foreach(part IN ITEMS runtime runner regex)
  if(TARGET asmc_${part})
    list(APPEND asmc_runtime_targets asmc_${part})
    add_library(asmc::${part} ALIAS asmc_${part})
    asmc_link_into_models(asmc_${part})
  endif()
endforeach()
if(ASMC_HOST_PROGRAM)
  return()
endif()

# A generator expression keeps a multi-configuration generator from adding a subfolder.
set_target_properties(asmc PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
set_target_properties(${asmc_runtime_targets} PROPERTIES
                      ARCHIVE_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib/asmc>")
add_dependencies(asmc ${asmc_runtime_targets})
if(TARGET asmc_symbolic)
  add_dependencies(asmc asmc_symbolic)
endif()

# What `asmc emit --standalone` copies from.
set(asmc_shipped_sources support runtime tools/runner tools/verify)
set(asmc_shipped_modules cmake/Batches.cmake cmake/SourceNames.cmake)

file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/asmc/tools" "${PROJECT_BINARY_DIR}/share/asmc/cmake")
foreach(path IN LISTS asmc_shipped_sources asmc_shipped_modules)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${PROJECT_BINARY_DIR}/share/asmc/${path}" SYMBOLIC)
endforeach()

# Generated code finds the headers of both folders in one.
set(asmc_header_folders support/include runtime/include)
file(REMOVE_RECURSE "${PROJECT_BINARY_DIR}/include")
foreach(folder IN LISTS asmc_header_folders)
  set(folder "${PROJECT_SOURCE_DIR}/${folder}")
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.h")
  foreach(header IN LISTS headers)
    cmake_path(GET header PARENT_PATH parent)
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include/${parent}")
    file(CREATE_LINK "${folder}/${header}" "${PROJECT_BINARY_DIR}/include/${header}" SYMBOLIC)
  endforeach()
endforeach()

if(NOT ASMC_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(asmcConfigVersion.cmake COMPATIBILITY SameMinorVersion)
configure_file(docs/asmc.1.in asmc.1 @ONLY)

install(TARGETS asmc DESTINATION bin)
install(TARGETS ${asmc_runtime_targets} DESTINATION lib/asmc)
foreach(folder IN LISTS asmc_header_folders)
  install(DIRECTORY ${folder}/ DESTINATION include)
endforeach()
foreach(folder IN LISTS asmc_shipped_sources)
  install(DIRECTORY ${folder}/ DESTINATION share/asmc/${folder} PATTERN CMakeLists.txt EXCLUDE)
endforeach()
install(FILES ${asmc_shipped_modules} DESTINATION share/asmc/cmake)
install(FILES cmake/asmcConfig.cmake cmake/AsmcModels.cmake cmake/explain_link.sh
              "${PROJECT_BINARY_DIR}/asmcConfigVersion.cmake"
        DESTINATION lib/cmake/asmc)
install(FILES "${PROJECT_BINARY_DIR}/asmc.1" DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/asmc FILES_MATCHING PATTERN *.md)
install(DIRECTORY examples DESTINATION share/doc/asmc)
install(FILES LICENSE DESTINATION share/doc/asmc RENAME copyright)
