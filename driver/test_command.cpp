#include "driver/test_command.h"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <cstring>

#include "driver/builder.h"
#include "driver/commands.h"
#include "driver/failure.h"
#include "driver/operands.h"
#include "tools/runner/scenarios/junit.h"
#include "tools/runner/scenarios/test_log.h"
#include "tools/runner/status.h"

namespace asmc::driver {
namespace {

/// Stands for scenarios that have no result of their own.
rt::TestCase error_case(const char* name, std::string message) {
  return {
      .model = "asmc", .name = name, .verdict = rt::Verdict::Error, .message = std::move(message)};
}

// `--junit *.avalla` is an easy slip.
bool would_overwrite_scenario(const Invocation& invocation) {
  return invocation.junit_file && is_scenario(*invocation.junit_file);
}

std::string ending_of(int status) {
  return status > Signalled ? absl::StrCat("was stopped: ", strsignal(status - Signalled))
                            : absl::StrCat("ended with status ", status);
}

class TestRun {
 public:
  explicit TestRun(const Invocation& invocation) : invocation_(invocation) {}

  int run() {
    Builder builder(invocation_);
    const std::vector<Path> binaries = builder.build_cached();
    if (builder.has_errors()) {
      add(error_case("check", "a scenario or its model was rejected; asmc check shows why"));
    }
    int status = Success;
    for (const Path& binary : binaries) status = std::max(status, play(binary));
    for (const rt::Coverage& coverage : results_.coverage) print_output(coverage.report());
    return builder.has_errors() ? Rejected : status;
  }

  void add(rt::TestCase test) { results_.cases.push_back(std::move(test)); }
  void write_report() const {
    if (invocation_.junit_file) rt::write_junit(*invocation_.junit_file, results_.cases);
  }

 private:
  int play(const Path& binary) {
    const ScratchDirectory scratch;
    const Path log = scratch.path() / "results";
    write_file(log, "");
    Words command = binary_command(binary, invocation_);
    command.insert(command.end(), {"--log", log});
    int status = Success;
    try {
      status = driver::run({.command = command});
    } catch (const Interrupted&) {
      rt::read_test_log(read_file(log), results_);
      throw;
    }
    const size_t first = results_.cases.size();
    if (rt::read_test_log(read_file(log), results_) && status < Signalled) return status;

    const std::string message = "the process that plays the scenarios " + ending_of(status);
    if (status != CannotProceed) print_error(absl::StrCat("asmc: error: ", message, "\n"));
    const auto unfinished = std::find_if(
        results_.cases.begin() + static_cast<std::ptrdiff_t>(first), results_.cases.end(),
        [](const rt::TestCase& test) { return test.verdict == rt::Verdict::Unfinished; });
    if (unfinished == results_.cases.end()) {
      add(error_case("run", message));
    } else {
      unfinished->message = message;
    }
    return status == Success ? static_cast<int>(rt::Status::RunFailed) : status;
  }

  const Invocation& invocation_;
  rt::TestResults results_;
};

}  // namespace

void report_untested(const Invocation& invocation, const std::string& reason) {
  if (!invocation.junit_file || would_overwrite_scenario(invocation)) return;
  rt::write_provisional_junit(*invocation.junit_file, {error_case("run", reason)});
}

int test_command(const Invocation& invocation) {
  if (would_overwrite_scenario(invocation)) {
    throw Failure(
        absl::StrCat("--junit would overwrite the scenario '", *invocation.junit_file, "'"));
  }
  report_untested(invocation, "asmc test did not finish");
  if (invocation.has_run_flag("--trace") && invocation.inputs.size() > 1) {
    throw Failure("a trace holds one run, so --trace takes one scenario");
  }
  TestRun test(invocation);
  int status = Success;
  try {
    status = test.run();
  } catch (const Interrupted&) {
    test.add(error_case("run", "asmc test was interrupted"));
    test.write_report();
    throw;
  } catch (const Failure& failure) {
    test.add(error_case("run", failure.what()));
    test.write_report();
    throw;
  }
  test.write_report();
  return status;
}

}  // namespace asmc::driver
