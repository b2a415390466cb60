#include "driver/translation.h"

#include "codegen/generate.h"
#include "driver/files.h"
#include "driver/process.h"
#include "lowering/lower.h"

namespace asmc::driver {
namespace {

ir::Program lower(sema::Model model, const Sources& sources, const Invocation& invocation,
                  Instrumentation instrumentation) {
  const ir::Options options{
      .level = invocation.optimization == 0 ? ir::Level::Reference : ir::Level::Optimized,
      .verify = invocation.verify_ir,
      .export_functions = !invocation.class_name.empty(),
      .profile = instrumentation == Instrumentation::Profile};
  ir::Program program = ir::lower(std::move(model), options);
  if (invocation.explain) print_output(ir::explain(program, sources));
  return program;
}

}  // namespace

Translation translate(sema::Model model, const Sources& sources, const Invocation& invocation,
                      Instrumentation instrumentation) {
  const ir::Program program = lower(std::move(model), sources, invocation, instrumentation);
  // What `emit` writes has fixed names, and is the same on every machine.
  const codegen::Options options{.max_sources =
                                     invocation.command == Command::Emit ? 1 : available_cores()};
  return {.files = codegen::generate(program, sources, options),
          .needs_regex = program.needs_regex()};
}

std::string print_ir(sema::Model model, const Sources& sources, const Invocation& invocation) {
  return ir::print(lower(std::move(model), sources, invocation, Instrumentation::None));
}

}  // namespace asmc::driver
