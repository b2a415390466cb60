// Avalla scenarios. Their terms and rules are AsmetaL's, with positions in the scenario's file.
#pragma once

#include "frontend/ast/decls.h"
#include "frontend/ast/node.h"

namespace asmc::ast {

// `set location := value;`
struct SetCommand : NodeOf<Command, NodeKind::SetCommand> {
  const Term* location = nullptr;
  const Term* value = nullptr;
};

// `check condition;`
struct CheckCommand : NodeOf<Command, NodeKind::CheckCommand> {
  const Term* condition = nullptr;
};

// `exec rule;`
struct ExecCommand : NodeOf<Command, NodeKind::ExecCommand> {
  const Rule* rule = nullptr;
};

// `step`, `step until condition;`
struct StepCommand : NodeOf<Command, NodeKind::StepCommand> {
  const Term* until = nullptr;  // optional
};

// `pick $x in r_name(Domain) := value;`
struct PickCommand : NodeOf<Command, NodeKind::PickCommand> {
  Name variable;
  Name rule;  // optional
  Domains parameter_domains;
  const Term* value = nullptr;
};

// `begin name commands end`
struct BlockCommand : NodeOf<Command, NodeKind::BlockCommand> {
  Name name;
  Commands commands;
};

// `execblock scenario:block;`
struct ExecBlockCommand : NodeOf<Command, NodeKind::ExecBlockCommand> {
  Name scenario;  // optional
  Name block;
};

struct Scenario {
  FileId file;
  Name name;
  Name model_path;  // after `load`, without quotes; backslashes are as written
  std::vector<const InvariantDecl*> invariants;
  Commands commands;
  Arena arena;
};

}  // namespace asmc::ast
