asmc_add_model(api_shop shop.asm LIBRARY CLASS Shop NAMESPACE test::asmetal)
asmc_add_model(api_hosted hosted.casm LIBRARY CLASS Hosted NAMESPACE test)
asmc_add_model(api_crowd crowd.casm LIBRARY CLASS Crowd OPTIONS -O0)
asmc_add_model(api_scale scale.asm LIBRARY CLASS Scale NAMESPACE test)
asmc_add_model(api_depot depot.casm LIBRARY CLASS Depot NAMESPACE test)
foreach(model IN ITEMS api_shop api_hosted api_crowd api_scale api_depot)
  target_compile_options(${model} PRIVATE -Wall -Wextra -Werror)
endforeach()

asmc_add_test(api_test SOURCES api_test.cpp
              DEPENDS api_shop api_hosted api_crowd api_scale Threads::Threads)
asmc_add_test(typed_api_test SOURCES typed_test.cpp DEPENDS api_depot)

asmc_add_model(all_routes all_routes.casm LIBRARY CLASS AllRoutes
               OPTIONS --verify-ir --threshold=functions_always_followed=1000)
asmc_add_test(followed_model_test SOURCES followed_model_test.cpp DEPENDS all_routes)

# Sanitizers and coverage add code of their own.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize|coverage")
  # CoreASM has agents in any model, and with them the scheduler and the search for clashes.
  set(most_bytes_asm 100000)
  set(most_bytes_casm 205000)
  foreach(language IN ITEMS asm casm)
    asmc_add_model(api_bit_${language} bit.${language} LIBRARY CLASS Bit)
    target_compile_options(api_bit_${language} PRIVATE -O2)
    add_executable(bit_host_${language} bit_host.cpp)
    target_link_libraries(bit_host_${language} PRIVATE api_bit_${language})
    add_test(NAME small_host.${language}
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/small_host.sh" $<TARGET_FILE:bit_host_${language}>
                     ${most_bytes_${language}})
  endforeach()
endif()
