// A compiled model as a process: what each of its modes is given.
#pragma once

#include <asmc/runner.h>

#include <memory>
#include <span>
#include <string>

#include "tools/runner/command_line/flags.h"
#include "tools/runner/messages/console.h"
#include "tools/runner/status.h"

namespace asmc::rt {

struct Program {
  const ModelFactory& model;
  NativeHandler natives;
  Console& console;
  /// How a shell starts this mode, without its flags.
  std::string command;
  std::span<char* const> arguments;

  /// The command with the flags that it was given, but for those named and their values.
  std::string command_without(std::initializer_list<std::string_view> flags) const;
};

/// One thing that a compiled model can be asked to do.
class Mode {
 public:
  virtual ~Mode() = default;
  /// The flags write to the mode.
  virtual void add_flags(Flags& flags) = 0;
  virtual Status run(const Program& program) = 0;
};

/// The whole of a `main`: runs `work` on a large stack, and turns what it throws into a status.
int run_process(const std::function<Status(Console&)>& work);

std::unique_ptr<Mode> run_mode();
std::unique_ptr<Mode> test_mode();
std::unique_ptr<Mode> bench_mode();
std::unique_ptr<Mode> verify_mode();
std::unique_ptr<Mode> monitor_mode();
std::unique_ptr<Mode> review_mode();
std::unique_ptr<Mode> confirm_mode();

}  // namespace asmc::rt
