# The libraries that asmc is built with. The parser generator is found in frontend/.

find_package(Threads REQUIRED)
# The runtime can do without RE2, if no model matches regular expressions.
find_library(ASMC_RE2_LIBRARY re2)
find_path(ASMC_RE2_INCLUDE_DIR re2/re2.h)
if(ASMC_HOST_PROGRAM)
  return()
endif()

if(NOT ASMC_RE2_LIBRARY OR NOT ASMC_RE2_INCLUDE_DIR)
  message(FATAL_ERROR "The compiler needs RE2's library and headers, as in Debian's libre2-dev.")
endif()
find_package(absl REQUIRED)

# Only LLVM's header-only idioms are used, so no LLVM library is linked.
file(GLOB asmc_llvm_hints /usr/lib/llvm-*/include)
find_path(ASMC_LLVM_INCLUDE_DIR llvm/ADT/ArrayRef.h HINTS ${asmc_llvm_hints} REQUIRED)
add_library(asmc_llvm_adt INTERFACE)
target_include_directories(asmc_llvm_adt SYSTEM INTERFACE "${ASMC_LLVM_INCLUDE_DIR}")
target_compile_definitions(asmc_llvm_adt INTERFACE LLVM_DISABLE_ABI_BREAKING_CHECKS_ENFORCING=1)
