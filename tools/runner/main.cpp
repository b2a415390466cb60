// Picks the mode, reads its flags, and turns whatever goes wrong into an exit status.
#include <asmc/runner.h>

#include <algorithm>
#include <cfenv>
#include <cstdio>
#include <exception>
#include <new>

#include "support/quoting.h"
#include "tools/runner/command_line/help.h"
#include "tools/runner/program.h"
#include "tools/runner/system/process.h"
#include "tools/runner/system/threads.h"

namespace asmc::rt {
namespace {

struct ModeRow {
  std::string_view name;
  const char* summary;
  std::unique_ptr<Mode> (*create)();
};

/// The first is the default.
constexpr ModeRow kModes[] = {
    {"run", "run the model", run_mode},
    {"test", "run the scenarios that were compiled in", test_mode},
    {"bench", "time repeated runs", bench_mode},
    {"verify", "explore every run", verify_mode},
    {"monitor", "check that a log is a run", monitor_mode},
    {"review", "find dead, idle and vacuous parts", review_mode},
    {"confirm", "try a counterexample for `asmc prove`", confirm_mode},
};

const ModeRow* find_mode(std::string_view name) {
  const auto* found = std::ranges::find(kModes, name, &ModeRow::name);
  return found != std::end(kModes) ? found : nullptr;
}

std::string usage(const Program& program, const ModeRow& mode, const Flags& flags) {
  std::string text = "usage: " + program.command + " [flags]\n\n" + program.model.info->name +
                     ", compiled by asmc: " + mode.summary + ".\n\n" + flags.help();
  if (&mode != kModes || driver_command()) return text;
  text += "\nA first argument picks another mode, which has its own --help:\n";
  for (const ModeRow& other : std::span(kModes).subspan(1)) {
    text.append("  ").append(other.name).append(8 - other.name.size(), ' ');
    text.append(other.summary).append("\n");
  }
  return text;
}

Status dispatch(const ModelFactory& model, NativeHandler natives, Console& console,
                std::span<char* const> words) {
  const ModeRow* named = words.size() > 1 ? find_mode(words[1]) : nullptr;
  const ModeRow& row = named != nullptr ? *named : kModes[0];
  const std::size_t first_flag = std::min<std::size_t>(named != nullptr ? 2 : 1, words.size());
  std::string command;
  for (const char* word : words.first(first_flag)) {
    command += (command.empty() ? "" : " ") + shell_word(word);
  }
  const Program program{model, natives, console, driver_command().value_or(command),
                        words.subspan(first_flag)};
  const std::unique_ptr<Mode> mode = row.create();
  Flags flags;
  mode->add_flags(flags);
  if (flags.parse(program.arguments)) return mode->run(program);
  console.out().write(usage(program, row, flags));
  return Status::Success;
}

/// What the model has printed so far is not lost to a later mistake.
Status complain(Console& console, const char* message, Status status) {
  try {
    console.tell("");
  } catch (const UsageError& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
  }
  std::fprintf(stderr, "error: %s\n", message);
  return status;
}

}  // namespace

std::string Program::command_without(std::initializer_list<std::string_view> flags) const {
  std::string text = command;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::string_view argument = arguments[index];
    const std::string_view name = argument.substr(0, argument.find('='));
    if (std::ranges::find(flags, name) == flags.end()) {
      text.append(" ").append(shell_word(argument));
    } else if (name == argument) {
      ++index;
    }
  }
  return text;
}

std::string flags_help(std::string_view mode) {
  const ModeRow* row = find_mode(mode);
  if (row == nullptr) return "";
  const std::unique_ptr<Mode> created = row->create();
  Flags flags;
  created->add_flags(flags);
  return flags.help();
}

int run_main(const ModelFactory& model, int argc, char** argv, NativeHandler natives) {
  return run_process([&](Console& console) {
    return dispatch(model, natives, console, {argv, static_cast<std::size_t>(argc)});
  });
}

int run_process(const std::function<Status(Console&)>& work) {
  std::fesetenv(FE_DFL_ENV);  // Linking with -Ofast makes a process flush tiny numbers to zero.
  ignore_write_signals();
  Console console;
  Status status = Status::Success;
  try {
    run_on_large_stacks(
        1, [&](std::size_t) { status = work(console); }, [&] { console.hand_on(); });
    console.tell("");
  } catch (const UsageError& error) {
    status = complain(console, error.what(), Status::Usage);
  } catch (const std::bad_alloc&) {
    status = complain(console, "out of memory; --max-memory sets the limit", Status::RunFailed);
  } catch (const std::exception& error) {
    status = complain(console, error.what(), Status::RunFailed);  // From a native function.
  } catch (const Interruption&) {
    status = complain(console, "interrupted", Status::Interrupted);
  }
  return static_cast<int>(status);
}

}  // namespace asmc::rt
