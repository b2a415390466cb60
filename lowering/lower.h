// The entry to lowering: from the typed IR to a program that is ready to be written as C++.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "frontend/source.h"
#include "lowering/ir/program.h"
#include "sema/ir/model.h"

namespace asmc::loops {

enum class Level : std::uint8_t { Reference, Optimized };

/// A pass that has just run.
struct PassReport {
  const char* phase;
  const char* name;
  std::chrono::duration<double> time;
  bool has_changed;
  /// The IR that it has left.
  const std::string& text;
};

struct Options {
  Level level = Level::Optimized;
  /// Checks the IR after each pass, and throws `std::logic_error` if a pass broke it.
  bool verify = false;
  /// Makes an entry of each routine with declared types, for the host program to call.
  bool export_functions = false;
  /// Routines that become entries although no declaration names them.
  std::vector<sema::RoutineId> entries;
  /// Makes each rule a coverage point that keeps `Machine::current_point` up to date.
  bool profile = false;
  Thresholds thresholds;
  std::function<void(const PassReport&)> on_pass;
  /// May study and rewrite the typed IR once data and services are plain rules.
  std::function<void(sema::Model&)> on_expanded;
};

Program lower(sema::Model model, const Options& options);

/// Only the first phase, which rewrites data and services into plain rules.
void expand(sema::Model& model);

/// In the order in which they first run.
std::vector<std::string> pass_names();

/// The program as text.
std::string print(const Program& program);

/// Which storage each function got and how its updates are made, with the reasons.
std::string explain(const Program& program, const Sources& sources);

}  // namespace asmc::loops
