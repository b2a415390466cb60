#include "tools/verify/refinement/options.h"

#include <string_view>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt::verify::refinement {
namespace {

void read_namings(std::string_view list, std::vector<Naming>& namings) {
  for (std::size_t start = 0; start <= list.size();) {
    const std::string_view item = list.substr(start, list.find(',', start) - start);
    start += item.size() + 1;
    const std::size_t equals = item.find('=');
    Naming naming{std::string(trim(item.substr(0, equals))),
                  std::string(trim(equals < item.size() ? item.substr(equals + 1) : item))};
    if (naming.abstract.empty() || naming.concrete.empty()) {
      throw UsageError("expected functions, as in mode,level=height, not '" + std::string(list) +
                       "'");
    }
    namings.push_back(std::move(naming));
  }
}

}  // namespace

void add_flags(Flags& flags, Options& options) {
  verify::add_flags(flags, options.search);
  flags.keep_only({"--fair-agents", "--bound", "--scheduler", "--tick", "--absolute-time",
                   "--trace", "--scenario", "--threads", "--max-"});
  const auto add_namings = [&](const char* name, const char* help, std::vector<Naming>& target) {
    flags.add(name, "F,G=H", help,
              [&target](std::string_view list) { read_namings(list, target); });
  };
  add_namings("--observe", "compare only these functions; the abstract G is the concrete H",
              options.observed);
  flags.add_text("--at", "P", "compare only the concrete states in which P holds",
                 options.interest.concrete);
  flags.add_text("--abstract-at", "P", "the same for the abstract states",
                 options.interest.abstract);
  flags.add_switch("--one-step", "match each concrete step with one abstract step, or with none",
                   options.one_step);
  add_namings("--same-input", "the same, and both steps must have the same values of these inputs",
              options.same_inputs);
  flags.add_switch("--progress", "fail if the concrete machine can stall where the other cannot",
                   options.progress);
  flags.add_switch("--complete", "also check that the abstract machine refines the concrete one",
                   options.complete);
}

void check_options(const Options& options) {
  const bool picks_states =
      !options.interest.concrete.empty() || !options.interest.abstract.empty();
  if (!picks_states || !options.goes_step_by_step()) return;
  throw UsageError(std::string(options.one_step ? "--one-step" : "--same-input") +
                   " compares every state, so --at and --abstract-at do not go with it");
}

}  // namespace asmc::rt::verify::refinement
