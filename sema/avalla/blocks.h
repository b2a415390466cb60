// Replaces a scenario's `begin ... end` and `execblock` by the commands that they stand for.
#pragma once

#include <map>
#include <memory>

#include "frontend/ast/scenario.h"
#include "sema/analyze.h"

namespace asmc::sema::avalla {

/// Keeps the scenarios that lend their blocks, and so must outlive the commands that it gives.
class BlockExpander {
 public:
  BlockExpander(Sources& sources, Diagnostics& diagnostics, const Options& options)
      : sources_(sources), diagnostics_(diagnostics), options_(options) {}

  ast::Commands expand(const ast::Scenario& scenario);

 private:
  void add(const ast::Scenario& scenario, const ast::Commands& commands);
  void add_named(const ast::Scenario& scenario, const ast::ExecBlockCommand& command);
  const ast::Scenario* load(const ast::Name& name);

  Sources& sources_;
  Diagnostics& diagnostics_;
  const Options& options_;
  std::map<FileId, std::unique_ptr<ast::Scenario>> lenders_;

  ast::Commands expanded_;
  std::size_t visited_ = 0;
  std::vector<const ast::BlockCommand*> running_;
};

}  // namespace asmc::sema::avalla
