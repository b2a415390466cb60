#include "driver/command_line.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cstdlib>

#include "driver/failure.h"
#include "driver/operands.h"
#include "driver/prove_command.h"
#include "driver/refines_command.h"
#include "driver/test_command.h"
#include "support/misspelling.h"
#include "tools/runner/command_line/help.h"

namespace asmc::driver {
namespace {

constexpr const char* kFooter = R"(Examples:
  asmc run lift.asm --steps 20 --inputs random
  asmc compile lift.asm -o lift
  asmc test scenarios/*.avalla

`asmc COMMAND --help` lists a command's options. CXX and CXXFLAGS choose the C++ compiler.

Exit status: 0 success, 1 model rejected, 2 bad usage or file, 3 run failed,
             4 property does not hold, 5 no verdict)";

struct CommandHelp {
  Command command;
  const char* operands;
  const char* summary;
};

constexpr CommandHelp kCommands[] = {
    {Command::Check, "MODEL...", "Parse and type-check models or scenarios"},
    {Command::Run, "MODEL [C++ FILE...]", "Compile a model, unless it is cached, and run it"},
    {Command::Compile, "MODEL [C++ FILE...]", "Compile a model to a native binary"},
    {Command::Test, "SCENARIO... [C++ FILE...]", "Run Avalla scenarios against their models"},
    {Command::Verify, "MODEL [C++ FILE...]", "Explore every run, and check the model's properties"},
    {Command::Refines, "CONCRETE ABSTRACT", "Check that one model refines another"},
    {Command::Prove, "MODEL [C++ FILE...]", "Prove invariants, with no bound on states or inputs"},
    {Command::Monitor, "MODEL LOG", "Check that a log is a run of a model"},
    {Command::Review, "MODEL", "Find the dead, idle and vacuous parts of a model"},
    {Command::Bench, "MODEL [C++ FILE...]", "Measure speed, memory and the time spent by rule"},
    {Command::Emit, "MODEL", "Write the generated C++, or an earlier stage as text"},
};

// Operands are sorted out after CLI11 has run, so it cannot name them itself.
class Formatter : public CLI::Formatter {
 public:
  std::string make_usage(const CLI::App* app, std::string /*name*/) const override {
    for (const CommandHelp& help : kCommands) {
      if (app->get_name() != name_of(help.command)) continue;
      return absl::StrCat("\nUsage: asmc ", app->get_name(), " ", help.operands, " [OPTIONS]\n");
    }
    return "\nUsage: asmc COMMAND FILE... [OPTIONS]\n";
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_size() == 0 ? "" : " " + option->get_option_text();
  }
};

bool terminal_wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (refusal == nullptr || *refusal == '\0') &&
         terminal != nullptr && std::string_view(terminal) != "dumb";
}

// Declares the options of one command. Each takes one value, and all values are read as text, which
// keeps CLI11's templates, and so this file's build time, small.
class OptionGroup {
 public:
  using Action = std::function<void(const std::string&)>;

  OptionGroup(CLI::App& app, const char* title) : app_(app), title_(title) {}

  void flag(const char* name, bool& target, const char* help) {
    app_.add_flag_callback(
            name, [&target] { target = true; }, help)
        ->group(title_);
  }
  void option(const char* name, const std::string& value_name, const Action& action,
              const char* help) {
    const auto apply = [action](const CLI::results_t& values) {
      for (const std::string& value : values) action(value);
      return true;
    };
    app_.add_option(name, apply, help)->option_text(value_name)->take_all()->group(title_);
  }
  void text(const char* name, const char* value_name, std::string& target, const char* help) {
    option(
        name, value_name, [&target](const std::string& value) { target = value; }, help);
  }
  template <class Number>
  void count(const char* name, const char* value_name, Number& target, const char* help) {
    const auto store = [name, &target](const std::string& value) {
      if (absl::SimpleAtoi(value, &target) && target > 0) return;
      throw Failure(absl::StrCat(name, " takes a positive whole number, not '", value, "'"));
    };
    option(name, value_name, store, help);
  }
  template <class Choice>
  void choice(const char* name, Choice& target,
              const std::vector<std::pair<std::string, Choice>>& choices, const char* help) {
    std::string names;
    for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
    const auto store = [=, &target](const std::string& value) {
      const auto found =
          llvm::find_if(choices, [&](auto& choice) { return choice.first == value; });
      if (found == choices.end()) {
        throw Failure(absl::StrCat(name, " takes one of ", names, ", not '", value, "'"));
      }
      target = found->second;
    };
    option(name, names, store, help);
  }

 private:
  CLI::App& app_;
  const char* title_;
};

// A source may be a URL with a query, so the file's name starts after the last '='.
std::pair<std::string, std::string> split_module_binding(const std::string& binding) {
  const size_t split = binding.rfind('=');
  if (split == std::string::npos || split == 0 || split + 1 == binding.size()) {
    throw Failure(absl::StrCat("--module takes SOURCE=FILE, not '", binding, "'"));
  }
  return {binding.substr(0, split), binding.substr(split + 1)};
}

void add_override(const std::string& assignment, Invocation& call) {
  const size_t split = std::min(assignment.find('='), assignment.size());
  const std::string name(absl::StripAsciiWhitespace(assignment.substr(0, split)));
  if (name.empty() || split + 1 >= assignment.size()) {
    throw Failure(absl::StrCat("-D takes NAME=VALUE, not '", assignment, "'"));
  }
  call.overrides[name] = assignment.substr(split + 1);
}

void add_reading_options(CLI::App& app, Invocation& call) {
  OptionGroup group(app, "Reading the model");
  group.option(
      "-I", "DIR", [&](const std::string& path) { call.include_directories.push_back(path); },
      "Also look for imports and modules in DIR");
  group.option(
      "--module", "SOURCE=FILE",
      [&](const std::string& binding) {
        call.module_files.push_back(split_module_binding(binding));
      },
      "Make `fetch from \"SOURCE\"` mean FILE");
  group.text("--init", "NAME", call.initial_state, "Start from this AsmetaL initial state");
  group.option(
      "-D", "NAME=VALUE", [&](const std::string& assignment) { add_override(assignment, call); },
      "Replace the definition of a constant, or of an AsmetaL domain");
  if (call.command == Command::Test || call.command == Command::Check) {
    group.text("--model", "FILE", call.scenario_model,
               "Play scenarios against this model, whichever they load");
  }
  group.choice("-W", call.warnings_are_errors, {{"error", true}, {"no-error", false}},
               "-Werror treats warnings as errors");
  group.choice("--diagnostics", call.diagnostic_style,
               {{"plain", DiagnosticStyle::Plain},
                {"colour", DiagnosticStyle::Colour},
                {"json", DiagnosticStyle::Json}},
               "How errors are shown (default: colour at a terminal)");
  group.count("--max-file-size", "BYTES", call.limits.max_file_size, "Limit on a source file");
  group.count("--max-nesting", "N", call.limits.max_nesting, "Limit on nested terms and rules");
}

void add_building_options(CLI::App& app, Invocation& call) {
  OptionGroup group(app, "Building");
  group.choice("-O", call.optimization, {{"0", 0}, {"2", 2}},
               "-O0 builds quickest, -O2 (default) runs quickest");
  group.flag("--verify-ir", call.verify_ir, "Check asmc's own work after each pass");
  group.flag("--time-passes", call.time_passes,
             "Say how long each pass took, and whether it changed the model");
  group.option(
      "--print-after", "PASS",
      [&call](const std::string& text) { call.print_after.push_back(text); },
      "Show the IR that this pass leaves");
  group.option(
      "--threshold", "NAME=N",
      [&call](const std::string& text) { call.thresholds.push_back(text); },
      "Change a size at which the optimiser acts, to test it");
  if (call.command == Command::Compile || call.command == Command::Emit) {
    group.flag("--explain", call.explain, "Say how each function is stored, and why");
  }
  if (call.command == Command::Compile) {
    group.flag("--reductions", call.reductions,
               "Prepare for verify --symmetry and --partial-order");
  }
  if (call.command == Command::Emit) return;
  group.text("--runtime", "DIR", call.runtime_directory, "Link the runtime libraries in DIR");
  group.flag("-v,--verbose", call.verbose, "Show the C++ compiler's command lines");
}

void add_emit_options(OptionGroup& group, Invocation& call) {
  group.text("-o", "DIR", call.output, "Write files into DIR (default: standard output)");
  group.choice(
      "--stage", call.stage,
      {{"ast", Stage::Ast}, {"typed", Stage::Typed}, {"ir", Stage::Ir}, {"cpp", Stage::Cpp}},
      "What to write (default: cpp)");
  group.text("--class", "NAME", call.class_name, "Write a library with this class, and no main");
  group.text("--namespace", "NAME", call.name_space, "Put the class in this namespace");
  group.flag("--standalone", call.standalone, "Add the runtime's sources and a CMakeLists.txt");
  group.text("--depfile", "FILE", call.dependency_file, "List the files read, as Make does");
}

void add_output_options(CLI::App& app, Invocation& call) {
  OptionGroup group(app, "Output");
  if (call.command == Command::Emit) add_emit_options(group, call);
  if (call.command == Command::Compile) {
    group.text("-o", "BINARY", call.output, "Where to write it (default: the model's name)");
    group.flag("--mpi", call.mpi, "Link MPI, so that `BINARY verify` can run on a cluster");
  }
  if (call.command == Command::Test) {
    group.option(
        "--junit", "FILE", [&](const std::string& path) { call.junit_file = path; },
        "Write the results as JUnit XML");
  }
}

void add_command(CLI::App& parent, const CommandHelp& help, Invocation& call) {
  call.command = help.command;
  if (terminal_wants_colour()) call.diagnostic_style = DiagnosticStyle::Colour;
  CLI::App& app = *parent.add_subcommand(std::string(name_of(help.command)), help.summary);
  app.group("Commands")->allow_extras()->footer("");
  if (runs_binary(help.command)) {
    app.footer([&call] { return "Running:\n" + rt::flags_help(name_of(call.command)); });
  }
  if (help.command == Command::Refines) {
    app.footer([] { return "Checking:\n" + refines_flags_help(); });
  }
  if (help.command == Command::Prove) app.footer([] { return "Proving:\n" + prove_flags_help(); });
  add_output_options(app, call);
  add_reading_options(app, call);
  if (help.command != Command::Check) add_building_options(app, call);
}

void refuse_unknown_command(const std::string& word) {
  std::vector<std::string> names;
  for (const CommandHelp& help : kCommands) names.emplace_back(name_of(help.command));
  if (word.starts_with('-') || llvm::is_contained(names, word)) return;
  std::string hint = "`asmc --help` lists them";
  if (const auto near = closest_name(word, names))
    hint = absl::StrCat("did you mean '", *near, "'?");
  if (file_exists(word)) hint = absl::StrCat("did you mean `asmc run ", word, "`?");
  throw Failure(absl::StrCat("'", word, "' is not a command; ", hint));
}

}  // namespace

std::variant<Invocation, Information> parse_command_line(std::vector<std::string> arguments) {
  if (arguments.empty()) throw Failure("no command given; `asmc --help` lists them");
  if (arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  refuse_unknown_command(arguments.front());

  CLI::App app("asmc compiles Abstract State Machines (AsmetaL, CoreASM) to native code.", "asmc");
  app.formatter(std::make_shared<Formatter>())->require_subcommand(1)->footer(kFooter);
  app.set_help_flag("-h,--help", "Show this help");
  app.set_version_flag("--version", "asmc " ASMC_VERSION);
  std::array<Invocation, std::size(kCommands)> calls;
  for (size_t i = 0; i < calls.size(); ++i) add_command(app, kCommands[i], calls[i]);

  try {
    std::reverse(arguments.begin(), arguments.end());  // CLI11 takes them from the back
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    return Information{app.help()};
  } catch (const CLI::CallForVersion& version) {
    return Information{absl::StrCat(version.what(), "\n")};
  } catch (const CLI::ParseError& error) {
    throw Failure(absl::StrCat(error.what(), "; see `asmc --help`"));
  }

  const CLI::App& chosen = *app.get_subcommands().front();
  Invocation& call = *llvm::find_if(
      calls, [&](const Invocation& each) { return name_of(each.command) == chosen.get_name(); });
  try {
    take_operands(chosen.remaining(), call);
  } catch (const Failure& failure) {
    report_untested(call, failure.what());
    throw;
  }
  return std::move(call);
}

}  // namespace asmc::driver
