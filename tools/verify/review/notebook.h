// Hears the notes of a model that was built for review, and sums them up over all steps.
#pragma once

#include <asmc/engine.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "tools/verify/review/findings.h"

namespace asmc::rt::review {

struct ByArguments {
  using is_transparent = void;
  template <class Left, class Right>
  bool operator()(const Left& left, const Right& right) const {
    return std::ranges::lexicographical_compare(left, right, Ascending());
  }
};

struct LocationFacts {
  bool is_updated = false;
  /// Other than to get its first value from CoreASM's first step.
  bool has_changed = false;
  /// That value.
  std::optional<Value> first_value;
  bool was_made_undef = false;
  /// Only where the codomain is small: the values that it was given, and later its initial ones.
  std::set<Value, Ascending> values;
  bool has_unknown_value = false;
  /// For each update that has fired on it, whether it ever changed it.
  std::map<std::uint32_t, bool> updates;
};

struct FunctionFacts {
  /// Those that were read or updated.
  std::map<std::vector<Value>, LocationFacts, ByArguments> locations;
  /// Empty unless it is small, and the same in all states.
  std::vector<Value> codomain;
  /// With module instances or ambients: the functions that hold its locations for them.
  std::vector<std::uint32_t> copies;
  /// Whether a read of undef is worth a finding, and none has been made.
  bool awaits_undef_read = false;
};

struct ProbeFacts {
  bool is_reached = false;
  /// The first step that shows what its finding says of some runs.
  std::optional<verify::Spot> witness;
  /// Of a Forall: whether some step has not come to it.
  bool is_passed_by = false;
  std::uint64_t latest_step = 0;
};

/// It stands between the machine and its engine, so that a note counts as no question to the world.
class Notebook final : private Environment {
 public:
  Notebook(Engine& engine, const Probes& probes);
  Notebook(const Notebook&) = delete;
  Notebook& operator=(const Notebook&) = delete;
  ~Notebook() { machine_.environment = &world_; }

  /// Whether the steps that follow are CoreASM's first.
  void set_prelude(bool is_prelude) { is_prelude_ = is_prelude; }
  /// With the machine back in the step's state. The failure is null if the step was made.
  void end_step(verify::StateId state, const verify::Answers& answers, const Failure* failure);
  /// After the search, in each initial state.
  void note_initial_values();

  const ProbeFacts& facts_of(std::uint32_t probe) const { return probe_facts_[probe]; }
  const std::vector<FunctionFacts>& functions() const { return functions_; }
  /// Whether a member of a declared domain was the value or an argument of a location.
  bool is_used(const Value& member) const { return !unused_members_.contains(member); }
  /// Empty if there are too many, or not the same in all states.
  std::vector<Value> members_of(std::uint32_t type) const;

  void note_failure(const Failure& failure, const verify::Spot& spot);
  /// Those of single runs: failures, and reads of undef.
  const Findings& findings() const { return findings_; }

 private:
  using Location = std::pair<const std::vector<Value>, LocationFacts>;
  struct Write {
    std::uint32_t probe;
    std::uint32_t function;
    Location* location;
    Value value;
    const Move* mover;
    Site site;
  };
  struct UndefRead {
    std::uint32_t probe;
    const Location* location;
    std::uint64_t note;
  };

  std::uint64_t choose(std::uint64_t count, Site site) override {
    return world_.choose(count, site);
  }
  Value input(std::uint32_t function, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void debug(const Value& /*text*/) override {}

  void prepare_function(const Probe& probe);
  Location& location_at(std::uint32_t function, Items arguments);
  void use(const Value& value);
  void use_all_within(std::uint32_t type);
  void hold(std::uint32_t function, LocationFacts& location, const Value& value);
  void note_read(std::uint32_t probe, Items arguments);
  void note_update(std::uint32_t probe, Site site);
  void note_effect(const Write& write, bool is_change);
  bool note_clashes(const verify::Spot& spot);
  void note_foralls(const std::function<verify::Spot()>& spot);

  Engine& engine_;
  Machine& machine_;
  const ModelInfo& model_;
  Environment& world_;
  const Probes& probes_;
  std::vector<ProbeFacts> probe_facts_;
  std::vector<FunctionFacts> functions_;
  std::vector<std::uint32_t> foralls_;
  std::set<Value, Ascending> unused_members_;
  Findings findings_;
  std::set<std::vector<verify::Place>> failing_places_;

  // Of the step under way.
  bool is_prelude_ = false;
  std::uint64_t step_ = 1;
  std::uint64_t notes_ = 0;
  std::vector<std::uint32_t> newly_reached_;
  std::vector<UndefRead> undef_reads_;
  /// Those whose locations have initial values that are yet to be computed.
  std::vector<Write> doubtful_writes_;
  /// Those that last until their move ends, and the size of the log after the last.
  std::vector<Write> standing_writes_;
  std::uint32_t log_size_ = 0;
  std::vector<Value> arguments_;
};

}  // namespace asmc::rt::review
