#include "driver/refines_command.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <llvm/ADT/STLExtras.h>

#include <set>

#include "codegen/refinement_program.h"
#include "driver/builder.h"
#include "driver/failure.h"
#include "driver/process.h"
#include "frontend/diagnostics/asmetal.h"
#include "frontend/diagnostics/common.h"
#include "sema/ir/build.h"
#include "sema/ir/walk.h"
#include "tools/verify/refinement/options.h"

namespace asmc::driver {
namespace {

namespace refinement = rt::verify::refinement;

using Names = std::set<std::string>;

/// Here too, so that a mistake is found before the build.
refinement::Options read_refinement_flags(Words words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  refinement::Options options;
  rt::Flags flags;
  refinement::add_flags(flags, options);
  flags.parse(arguments);
  refinement::check_options(options);
  return options;
}

/// The invocation for one of the models, without any `-D` or `--init` that means nothing to it.
Invocation what_applies(const Invocation& invocation, std::size_t index) {
  Invocation own = invocation;
  own.inputs = {invocation.inputs[index]};
  for (bool has_dropped = true; has_dropped;) {
    if (own.overrides.empty() && own.initial_state.empty()) break;
    Compilation trial(own);
    const std::vector<sema::Model> models = trial.analyze();
    if (!models.empty() && models.front().dialect == sema::Dialect::CoreAsm) own.initial_state = "";
    has_dropped = false;
    for (const Diagnostic& diagnostic : trial.diagnostics().sorted()) {
      if (diagnostic.kind == &diag::common::kUnknownConstant) {
        has_dropped |= own.overrides.erase(std::string(trial.sources().text(diagnostic.span))) > 0;
      } else if (diagnostic.kind == &diag::asmetal::kUnknownInitialState) {
        own.initial_state = "";
        has_dropped = true;
      }
    }
  }
  return own;
}

/// What means nothing to either model goes back to the first, whose error then says so.
void restore_unused(const Invocation& given, Invocation& first, const Invocation& second) {
  for (const auto& [name, value] : given.overrides) {
    if (!second.overrides.contains(name)) first.overrides[name] = value;
  }
  if (second.initial_state.empty()) first.initial_state = given.initial_state;
}

/// One of the two models, on its way into the binary.
class Side {
 public:
  explicit Side(const Invocation& invocation) : compilation_(invocation) {
    std::vector<sema::Model> models = compilation_.analyze();
    // Exploring never calls a native, so none has to be defined.
    if (!models.empty() && (models.front().step || check_buildable(models.front(), compilation_))) {
      model_ = std::move(models.front());
    }
    for (const auto& files : {compilation_.files_read(), compilation_.files_that_would_shadow()}) {
      for (const std::string& file : files) dependencies_.push_back(Dependency::on(file));
    }
    compilation_.flush_diagnostics();
  }

  bool has_errors() const { return compilation_.has_errors(); }
  const std::vector<Dependency>& dependencies() const { return dependencies_; }

  Names controlled_functions() const {
    Names names;
    for (const sema::Function& function : model_.functions) {
      const bool is_controlled =
          function.role == sema::Role::Controlled || function.role == sema::Role::Out;
      if (function.shown && is_controlled) names.insert(function.name);
    }
    return names;
  }

  /// Lets the binary call the derived functions of these names, and no others.
  void expose_derived(const Names& names) {
    for (sema::Routine& routine : model_.routines) {
      if (routine.kind != sema::RoutineKind::Term || !names.contains(routine.name)) {
        routine.result_type.reset();
      } else if (model_.dialect == sema::Dialect::CoreAsm && !routine.result_type) {
        routine.parameter_types.assign(routine.parameters.size(), sema::kAnyType);
        routine.result_type = sema::kAnyType;
      }
      if (routine.result_type) exposed_.insert(routine.name);
    }
  }

  /// Gives each monitored function of these names a derived one that reads it.
  void expose_inputs(const Names& names) {
    for (const sema::FunctionId id : model_.functions.ids()) {
      const sema::Function& input = model_.functions[id];
      if (input.role != sema::Role::Monitored || !names.contains(input.name)) continue;
      const sema::Build build{input.span};
      sema::Routine reader{.name = input.name,
                           .span = input.span,
                           .parameter_types = input.parameters,
                           .result_type = input.result};
      std::vector<sema::Node> arguments;
      while (arguments.size() < input.parameters.size()) {
        reader.parameters.push_back(model_.add_variable("argument"));
        arguments.push_back(build.variable(reader.parameters.back()));
      }
      reader.body = build.read(id, std::move(arguments));
      model_.routines.add(std::move(reader));
      exposed_.insert(input.name);
    }
  }

  /// A search may shorten only those ages that the derived functions of these names cannot tell
  /// apart either. The analysis makes sure of that for invariants, so they are passed as such.
  void analyze_timing(const Names& compared) {
    sema::Model watched = model_;
    for (const sema::RoutineId id : watched.routines.ids()) {
      const sema::Routine& routine = watched.routines[id];
      if (routine.result_type && compared.contains(routine.name)) {
        watched.invariants.push_back({.holds = id});
      }
    }
    timing_ = loops::timing::analyze_timing(watched);
    if (!timing_.clocks.empty()) timed_ = compared;
  }

  /// All that decides its part of the binary, but for its files.
  std::string request() const {
    const Invocation& invocation = compilation_.invocation();
    return absl::StrCat(join_words(invocation.inputs), "\n", join_words(invocation.build_flags()),
                        "\n", absl::StrJoin(exposed_, " "), "\n", absl::StrJoin(timed_, " "), "\n");
  }

  codegen::ComparedProgram lower() && {
    std::set<sema::RoutineId> uniform;
    for (const sema::Function& function : model_.functions) {
      if (!function.initial) continue;
      const sema::Routine& initial = model_.routines[*function.initial];
      const auto is_mentioned = [&](sema::VariableId each) { return mentions(initial.body, each); };
      if (llvm::none_of(initial.parameters, is_mentioned)) uniform.insert(*function.initial);
    }
    const Sources& sources = compilation_.sources();
    return {lower_with_exports(std::move(model_), sources, compilation_.invocation()), sources,
            std::move(uniform), std::move(timing_)};
  }

 private:
  Compilation compilation_;
  sema::Model model_;
  std::vector<Dependency> dependencies_;
  Names exposed_;
  /// Those of them that `timing_` allows for.
  Names timed_;
  loops::timing::Timing timing_;
};

void expose(Side& side, const refinement::Options& options, std::string refinement::Naming::*name,
            Names defaults) {
  Names inputs;
  for (const refinement::Naming& naming : options.same_inputs) inputs.insert(naming.*name);
  Names compared = options.observed.empty() ? defaults : Names();
  for (const refinement::Naming& naming : options.observed) compared.insert(naming.*name);
  compared.insert(options.interest.*name);
  compared.insert(inputs.begin(), inputs.end());
  compared.erase("");
  // The defaults are there even if `--observe` replaces them, so that one binary serves both.
  defaults.insert(compared.begin(), compared.end());
  side.expose_derived(defaults);
  side.expose_inputs(inputs);
  side.analyze_timing(compared);
}

Path build_both(Side& concrete, Side& abstract, const Invocation& invocation) {
  const Toolchain toolchain(invocation);
  const Cache cache(Cache::default_directory());
  const std::string key = absl::StrCat(
      "refines\n", std::filesystem::current_path().string(), "\n", concrete.request(),
      abstract.request(), static_cast<int>(invocation.records_picks()), toolchain.identity());
  if (const std::optional<Build> found = cache.find(key)) return found->binaries.front();

  std::vector<Dependency> dependencies = concrete.dependencies();
  llvm::append_range(dependencies, abstract.dependencies());
  const codegen::ComparedProgram lower = std::move(concrete).lower();
  const codegen::ComparedProgram upper = std::move(abstract).lower();
  const ScratchDirectory scratch;
  const Path binary = scratch.path() / "refines";
  toolchain.build({.files = codegen::generate_refinement(lower, upper, available_cores()),
                   .needs_regex = lower.program.needs_regex() || upper.program.needs_regex()},
                  binary);
  return cache.store(key, dependencies, {.binaries = {binary}}).binaries.front();
}

}  // namespace

std::string refines_flags_help() {
  refinement::Options options;
  rt::Flags flags;
  refinement::add_flags(flags, options);
  return flags.help();
}

int refines_command(const Invocation& invocation) {
  if (!invocation.native_files.empty()) {
    throw Failure("`asmc refines` takes no C++ files, since it never calls a native");
  }
  const refinement::Options options = read_refinement_flags(invocation.run_flags);
  Invocation first = what_applies(invocation, 0);
  const Invocation second = what_applies(invocation, 1);
  restore_unused(invocation, first, second);
  Side concrete(first);
  Side abstract(second);
  if (concrete.has_errors() || abstract.has_errors()) return Rejected;

  expose(concrete, options, &refinement::Naming::concrete, abstract.controlled_functions());
  expose(abstract, options, &refinement::Naming::abstract, {});
  Words command = {build_both(concrete, abstract, invocation)};
  llvm::append_range(command, invocation.run_flags);
  become(command);
}

}  // namespace asmc::driver
