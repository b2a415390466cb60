// Any bytes are either refused as a saved run, or give a state that can be shown, run and saved.
#include <asmc/codec.h>
#include <asmc/engine.h>

#include <cstdlib>

#include "test/runtime/echo_model.h"
#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/saved_run.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

struct Silence : Host {
  std::optional<Value> input(std::uint32_t, Items, Site) override { return Value(); }
};

void read_as_file(std::string_view bytes) try {
  decode_saved_run(bytes, "saved", echo::kModel);
} catch (const UsageError&) {
  return;
}

/// The bytes follow a good heading, which they could hardly match by chance.
void read_as_snapshot(std::string_view bytes) {
  Silence host;
  Engine engine(echo::kFactory);
  engine.set_host(&host);
  const std::string good = engine.save();
  Encoder shape;
  shape.write_text(Decoder(good).read_text());
  if (!engine.restore(shape.bytes() + std::string(bytes))) return;
  OutputFile unwritten("/dev/null");
  write_state(engine, unwritten);
  show_state(engine);
  engine.run(2);
  if (!engine.restore(engine.save())) std::abort();
}

}  // namespace
}  // namespace asmc::rt

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  asmc::rt::read_as_file(bytes);
  asmc::rt::read_as_snapshot(bytes);
  return 0;
}
