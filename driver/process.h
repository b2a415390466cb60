// Running other programs. No shell is ever involved, so an argument stays one argument.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/files.h"

namespace asmc::driver {

using Words = std::vector<std::string>;

/// A stream without a path is inherited. Output and errors may share one path.
struct Process {
  Words command;
  Path input;
  Path output;
  Path errors;
};

/// Runs all of them, as many at a time as there are cores, and gives their exit statuses; for one
/// that a signal ended, `Signalled` plus its number. Ctrl-C and SIGTERM are passed on
/// to them, and then throw `Interrupted`.
std::vector<int> run_all(const std::vector<Process>& processes);
int run(const Process& process);

/// Turns this process into another program.
[[noreturn]] void become(const Words& command);

size_t available_cores();
/// Looks along PATH, unless the name has a slash.
std::optional<Path> find_program(const std::string& name);

/// Splits at blanks, and honours quotes and backslashes as a shell does. Nothing is expanded.
Words split_words(std::string_view text);
/// The reverse, for showing a command to a person.
std::string join_words(const Words& words);

}  // namespace asmc::driver
