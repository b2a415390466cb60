find_package(nlohmann_json REQUIRED)

add_executable(export_model export_model.cpp)
target_link_libraries(export_model PRIVATE asmc_sema asmc_lowering nlohmann_json::nlohmann_json)
target_compile_options(export_model PRIVATE -O0)
asmc_enable_warnings(export_model)
