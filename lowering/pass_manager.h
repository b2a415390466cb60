// Runs passes in their order, and each analysis again when a pass needs what has gone stale.
#pragma once

#include <string>
#include <vector>

#include "lowering/ir/properties.h"
#include "lowering/lower.h"

namespace asmc::loops {

/// A pass over the loop IR, as in `Pass{"name", run}.needs(kShapes).keeps(kPruned)`.
struct Pass {
  const char* name;
  void (*run)(Program&);
  Level level = Level::Optimized;
  Properties needed = 0;
  Properties kept = 0;
  Properties given = 0;
  Properties ended = 0;

  /// Any other is left out at -O0, where the defaults stand in for what it gives.
  Pass at_every_level() const { return with(&Pass::level, Level::Reference); }
  Pass needs(Properties some) const { return with(&Pass::needed, some); }
  Pass keeps(Properties some) const { return with(&Pass::kept, some); }
  Pass gives(Properties some) const { return with(&Pass::given, some); }
  Pass ends(Properties some) const { return with(&Pass::ended, some); }

 private:
  template <class Field>
  Pass with(Field Pass::*field, Field value) const {
    Pass pass = *this;
    pass.*field = value;
    return pass;
  }
};

struct Phase {
  const char* name;
  std::vector<Pass> passes;
};

/// A pass over the typed IR. It runs at every level.
struct ModelPass {
  const char* name;
  void (*run)(sema::Model&);
  /// Null if it has work in any model.
  bool (*applies)(const sema::Model&) = nullptr;
};

struct ModelPhase {
  const char* name;
  std::vector<ModelPass> passes;
};

struct Pipeline {
  std::vector<ModelPhase> before_translation;
  /// The last pass over the typed IR, if there is one. It is left out at -O0.
  Views (*derive_views)(sema::Model&, const Thresholds&) = nullptr;
  /// Each runs when a pass needs what it gives.
  std::vector<Pass> analyses;
  std::vector<Phase> phases;
};

struct ScheduledPass {
  const char* phase;
  const Pass* pass;
  /// What holds when it has run.
  Properties holding;
};

/// The passes over the loop IR that run at a level, with the analyses among them. Throws
/// `std::logic_error` if a pass needs what cannot hold where it stands.
std::vector<ScheduledPass> schedule(const Pipeline& pipeline, Level level);

/// The names that `Options::on_pass` may be given, each once.
std::vector<std::string> pass_names(const Pipeline& pipeline);

void run_model_phase(const ModelPhase& phase, sema::Model& model, const Options& options);
Program run_pipeline(const Pipeline& pipeline, sema::Model model, const Options& options);

}  // namespace asmc::loops
