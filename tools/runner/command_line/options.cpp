#include "tools/runner/command_line/options.h"

#include "tools/runner/formats/policy_names.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/messages/console.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

constexpr std::pair<std::string_view, std::uint64_t> kTimeUnits[] = {{"ns", 1},
                                                                     {"us", 1'000},
                                                                     {"ms", 1'000'000},
                                                                     {"s", 1'000'000'000},
                                                                     {"min", 60'000'000'000},
                                                                     {"h", 3'600'000'000'000}};

void add_limit(Flags& flags, const char* name, const std::string& help, std::uint64_t& limit) {
  flags.add_number(name, help + " (" + grouped(limit) + ")", limit, 1);
}

void refuse_if(bool is_wrong, const char* message) {
  if (is_wrong) throw UsageError(message);
}

}  // namespace

void add_scheduler_flag(Flags& flags, RunOptions& options) {
  flags.add_choice<Policy>("--scheduler", "which agents move in a step", options.scheduler,
                           {std::begin(kPolicyNames), std::end(kPolicyNames)});
}

void add_engine_flags(Flags& flags, RunOptions& options) {
  flags.add_number("--seed", "the same seed gives the same run", options.seed);
  add_scheduler_flag(flags, options);
  flags.add_choice<TimeSource>(
      "--clock", "where the time comes from", options.clock,
      {{"virtual", TimeSource::Virtual}, {"real", TimeSource::Real}, {"input", TimeSource::Input}});
  add_tick_flag(flags, options);
}

void add_tick_flag(Flags& flags, RunOptions& options) {
  flags.add("--tick", "TIME", "how far the virtual clock moves in a step, such as 10ms",
            [&options](std::string_view value) {
              options.tick = static_cast<std::int64_t>(Flags::parse_quantity(value, kTimeUnits));
            });
}

void add_limit_flags(Flags& flags, RunOptions& options) {
  add_limit(flags, "--max-recursion", "depth of recursive calls", options.limits.recursion);
  add_limit(flags, "--max-iterations", "rounds of a loop in one step", options.limits.iterations);
  add_limit(flags, "--max-enumeration", "members of a range or powerset",
            options.limits.enumeration);
  flags.add("--max-memory", "SIZE", "memory, such as 500M or 4G (7/8 of the machine's)",
            [&options](std::string_view value) { options.max_memory = Flags::parse_size(value); });
}

void add_course_flags(Flags& flags, RunOptions& options) {
  flags.add_number("--steps", "make at most N steps", options.steps);
  flags.add_choice<Until>(
      "--until", "also stop at an empty, or a trivial, update set", options.until,
      {{"empty", Until::Empty}, {"fixpoint", Until::Fixpoint}, {"never", Until::Never}});
  flags.add_text("--inputs", "FILE|random",
                 "monitored values: a trace, an .env file (- is standard input), or random",
                 options.inputs);
  flags.add("--bound", "NAME=VALUES",
            "what to draw for an input or a domain, such as key=0..3,9:10",
            [&options](std::string_view value) { options.bounds.emplace_back(value); });
  flags.add_number("--threads", "spread a large forall over N threads", options.threads, 1);
  flags.add_text("--resume", "FILE", "go on from a saved run", options.resume);
}

void add_watching_flags(Flags& flags, RunOptions& options) {
  flags.add_choice<Show>("--show", "what to show of the state", options.show,
                         {{"none", Show::None}, {"final", Show::Final}, {"steps", Show::Steps}});
  flags.add_text("--trace", "FILE", "write each step as a line of JSON (- is standard output)",
                 options.trace);
  flags.add_switch("--coverage", "list the rules and branches that were not reached",
                   options.coverage);
}

void add_output_flags(Flags& flags, RunOptions& options) {
  flags.add_switch("--trace-hidden", "list hidden locations in the trace too",
                   options.trace_hidden);
  flags.add_text("--state", "FILE", "write the last good state as JSON", options.state);
  flags.add_text("--save", "FILE", "save the run when it stops", options.save);
  flags.add_number("--save-every", "also save it every N steps", options.save_every, 1);
  flags.add_number("--runs", "make N runs with successive seeds, and list what fails", options.runs,
                   1);
  flags.add_number("--jobs", "make N of those runs at a time", options.jobs, 1);
  flags.add_switch("--interactive", "step forth and back by commands", options.interactive);
}

void check_options(const RunOptions& options) {
  const bool writes_files =
      !options.trace.empty() || !options.state.empty() || !options.save.empty();
  refuse_if(options.save_every && options.save.empty(), "--save-every needs --save FILE");
  refuse_if(options.trace_hidden && options.trace.empty(), "--trace-hidden needs --trace FILE");
  refuse_if(options.jobs && !options.runs, "--jobs needs --runs N");
  refuse_if(options.runs && (writes_files || options.interactive),
            "--trace, --state, --save and --interactive are for one run, not for --runs");
  refuse_if(options.runs && !options.resume.empty(),
            "--runs cannot vary a resumed run, whose choices are settled");
  refuse_if(options.interactive && options.inputs == kStandardStream,
            "--interactive reads its commands from standard input, so --inputs cannot");
  refuse_if(options.interactive && !options.trace.empty(),
            "--trace cannot follow an --interactive run, which may go back");
}

}  // namespace asmc::rt
