asmc_add_model(api_shop shop.asm LIBRARY CLASS Shop NAMESPACE test::asmetal)
asmc_add_model(api_hosted hosted.casm LIBRARY CLASS Hosted NAMESPACE test)
asmc_add_model(api_crowd crowd.casm LIBRARY CLASS Crowd OPTIONS -O0)
asmc_add_model(api_scale scale.asm LIBRARY CLASS Scale NAMESPACE test)
foreach(model IN ITEMS api_shop api_hosted api_crowd api_scale)
  target_compile_options(${model} PRIVATE -Wall -Wextra -Werror)
endforeach()

asmc_add_test(api_test SOURCES api_test.cpp
              DEPENDS api_shop api_hosted api_crowd api_scale Threads::Threads)
