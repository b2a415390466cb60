// Any bytes, as a trace and as an .env file, are either refused or drive a run.
#include "test/runtime/echo_model.h"
#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/trace_writer.h"
#include "tools/runner/inputs/inputs.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

struct FileHost : Host {
  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override {
    return inputs->fetch(function, arguments, site).value_or(Value());
  }
  std::unique_ptr<Inputs> inputs;
};

void run_with(const std::string& path, std::string_view bytes) try {
  Engine engine(echo::kFactory);
  const InputFile file(path, std::string(bytes));
  FileHost host;
  host.inputs = inputs_from_file(engine, file, nullptr);
  engine.set_host(&host);
  OutputFile unwritten("/dev/null");
  Storyteller teller(engine);
  TraceWriter trace(unwritten, teller, {});
  engine.add_observer(trace);
  engine.start();
  engine.run(2);
  show_state(engine);
} catch (const UsageError&) {
  return;
}

}  // namespace
}  // namespace asmc::rt

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  asmc::rt::run_with("inputs", bytes);
  asmc::rt::run_with("inputs.jsonl", bytes);
  return 0;
}
