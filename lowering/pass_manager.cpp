#include "lowering/pass_manager.h"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"
#include "lowering/translate/translate.h"
#include "lowering/verify/verify.h"
#include "sema/ir/print.h"
#include "sema/ir/verify.h"

namespace asmc::loops {
namespace {

constexpr const char* kDerivation = "derive_views";
constexpr const char* kTranslation = "translate";

class Scheduler {
 public:
  Scheduler(const Pipeline& pipeline, Level level) : pipeline_(pipeline), level_(level) {}

  std::vector<ScheduledPass> schedule() {
    for (const Phase& phase : pipeline_.phases) {
      for (const Pass& pass : phase.passes) add(phase, pass);
    }
    return std::move(scheduled_);
  }

 private:
  void add(const Phase& phase, const Pass& pass) {
    if (pass.level > level_) {
      holding_ |= pass.given;
      return;
    }
    for (const Pass& analysis : pipeline_.analyses) {
      if ((analysis.given & pass.needed & ~holding_) != 0) add(phase, analysis);
    }
    if ((pass.needed & ~holding_) != 0) {
      throw std::logic_error(absl::StrCat("the pass ", pass.name,
                                          " needs what does not hold at its place in the phase ",
                                          phase.name));
    }
    const Properties lost = (kAnalyses & ~pass.kept) | pass.ended;
    holding_ = (holding_ & ~lost) | pass.given;
    scheduled_.push_back({phase.name, &pass, holding_});
  }

  const Pipeline& pipeline_;
  Level level_;
  Properties holding_ = kTranslated;
  std::vector<ScheduledPass> scheduled_;
};

/// Times, shows and checks each pass, as far as the options ask for that.
class Supervisor {
 public:
  using Print = llvm::function_ref<std::string()>;

  explicit Supervisor(const Options& options) : options_(options) {}

  void start_from(Print print) {
    if (options_.on_pass) text_ = print();
  }

  void run(const char* phase, const char* name, llvm::function_ref<void()> pass, Print print,
           llvm::function_ref<std::optional<std::string>()> find_defect) {
    const auto start = std::chrono::steady_clock::now();
    pass();
    if (options_.on_pass) {
      const auto time = std::chrono::steady_clock::now() - start;
      const std::string before = std::exchange(text_, print());
      options_.on_pass({phase, name, time, text_ != before, text_});
    }
    if (const auto defect = options_.verify ? find_defect() : std::nullopt)
      throw std::logic_error(absl::StrCat("after ", name, ", ", *defect));
  }

 private:
  const Options& options_;
  std::string text_;
};

}  // namespace

std::vector<ScheduledPass> schedule(const Pipeline& pipeline, Level level) {
  return Scheduler(pipeline, level).schedule();
}

std::vector<std::string> pass_names(const Pipeline& pipeline) {
  std::vector<std::string> names;
  for (const ModelPhase& phase : pipeline.before_translation) {
    for (const ModelPass& pass : phase.passes) names.emplace_back(pass.name);
  }
  if (pipeline.derive_views != nullptr) names.emplace_back(kDerivation);
  names.emplace_back(kTranslation);
  for (const ScheduledPass& each : schedule(pipeline, Level::Optimized)) {
    if (!llvm::is_contained(names, each.pass->name)) names.emplace_back(each.pass->name);
  }
  return names;
}

void run_model_phase(const ModelPhase& phase, sema::Model& model, const Options& options) {
  Supervisor supervisor(options);
  const auto print_model = [&] { return sema::print(model); };
  supervisor.start_from(print_model);
  for (const ModelPass& pass : phase.passes) {
    if (pass.applies != nullptr && !pass.applies(model)) continue;
    supervisor.run(
        phase.name, pass.name, [&] { pass.run(model); }, print_model,
        [&] { return sema::find_defect(model); });
  }
}

Program run_pipeline(const Pipeline& pipeline, sema::Model model, const Options& options) {
  if (const auto defect = options.verify ? sema::find_defect(model) : std::nullopt)
    throw std::logic_error(absl::StrCat("after sema, ", *defect));
  for (const ModelPhase& phase : pipeline.before_translation)
    run_model_phase(phase, model, options);
  Supervisor supervisor(options);
  Views views;
  if (pipeline.derive_views != nullptr && options.level == Level::Optimized) {
    const auto print_model = [&] { return sema::print(model); };
    supervisor.start_from(print_model);
    supervisor.run(
        kTranslation, kDerivation,
        [&] { views = pipeline.derive_views(model, options.thresholds); }, print_model,
        [&] { return sema::find_defect(model); });
  }
  Program program;
  const auto print_program = [&] { return print(program); };
  supervisor.run(
      kTranslation, kTranslation, [&] { program = translate_model(model, options); }, print_program,
      [&] { return find_defect(program, kTranslated); });
  program.views = std::move(views);
  for (const ScheduledPass& each : schedule(pipeline, options.level)) {
    supervisor.run(
        each.phase, each.pass->name, [&] { each.pass->run(program); }, print_program,
        [&] { return find_defect(program, each.holding); });
  }
  return program;
}

}  // namespace asmc::loops
