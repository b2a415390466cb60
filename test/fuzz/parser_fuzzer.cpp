// Any bytes give either a tree that prints, or an error that renders.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "test/frontend/support.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  // The sanitizers' stack frames are large, and the fuzzer runs on the ordinary stack.
  const auto outcome = asmc::test::parse_text(ASMC_FUZZED_FILE, bytes, {.max_nesting = 200});
  if (outcome.tree.empty() == outcome.messages.empty()) std::abort();
  return 0;
}
