// Which rules and branches of a model some run has reached.
#pragma once

#include <string>
#include <vector>

namespace asmc::rt {

class Machine;
struct ModelInfo;

struct Coverage {
  std::string model;
  std::string file;
  /// For each point: its line in the report, and whether it was reached.
  std::vector<std::string> lines;
  std::vector<bool> reached;

  /// With nothing reached yet. Throws `UsageError` if the model was built without counters.
  static Coverage of(const ModelInfo& model);
  void add(const Machine& machine);
  /// Adds what another build has reached. False if that is of another model.
  bool merge(const Coverage& other);
  std::string report() const;
};

}  // namespace asmc::rt
