// The `asmc` command.

#include <absl/strings/str_cat.h>

#include <cfenv>
#include <filesystem>
#include <new>

#include "driver/command_line.h"
#include "driver/commands.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/large_stack.h"
#include "driver/prove_command.h"
#include "driver/refines_command.h"
#include "driver/test_command.h"
#include "tools/runner/status.h"

namespace asmc::driver {
namespace {

int dispatch(const Invocation& invocation) {
  switch (invocation.command) {
    case Command::Check:
      return check_command(invocation);
    case Command::Emit:
      return emit_command(invocation);
    case Command::Compile:
      return compile_command(invocation);
    case Command::Test:
      return test_command(invocation);
    case Command::Bench:
      return bench_command(invocation);
    case Command::Refines:
      return refines_command(invocation);
    case Command::Prove:
      return prove_command(invocation);
    case Command::Run:
    case Command::Verify:
    case Command::Monitor:
    case Command::Review:
      break;
  }
  return run_command(invocation);
}

int complain(const std::string& message) {
  print_error(absl::StrCat("asmc: error: ", message, "\n"));
  return CannotProceed;
}

int execute(std::vector<std::string> arguments) try {
  std::fesetenv(FE_DFL_ENV);  // Linking with -Ofast makes a process flush tiny numbers to zero.
  const auto parsed = parse_command_line(std::move(arguments));
  int status = Success;
  if (const auto* information = std::get_if<Information>(&parsed)) {
    print_output(information->text);
  } else {
    run_on_large_stack([&] { status = dispatch(std::get<Invocation>(parsed)); });
  }
  return status;
} catch (const Interrupted& interrupted) {
  return Signalled + interrupted.signal;
} catch (const Failure& failure) {
  return complain(failure.what());
} catch (const rt::UsageError& error) {
  return complain(error.what());
} catch (const std::filesystem::filesystem_error& error) {
  return complain(error.what());
} catch (const std::bad_alloc&) {
  return complain("out of memory");
} catch (const std::exception& error) {
  return complain(absl::StrCat("this is a bug in asmc, not in the model: ", error.what()));
}

}  // namespace
}  // namespace asmc::driver

int main(int argc, char** argv) { return asmc::driver::execute({argv + 1, argv + argc}); }
