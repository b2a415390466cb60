// Replaces a scenario's `begin ... end` and `execblock` by the commands that they stand for.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <utility>

#include "frontend/ast/scenario.h"
#include "sema/analyze.h"

namespace asmc::sema::avalla {

/// Keeps the scenarios that lend their blocks, and so must outlive the commands that it gives.
class BlockExpander {
 public:
  /// Gives null after an error.
  using Parser = std::function<std::unique_ptr<ast::Scenario>(FileId)>;

  BlockExpander(Sources& sources, Diagnostics& diagnostics, const Options& options, Parser parse)
      : sources_(sources), diagnostics_(diagnostics), options_(options), parse_(std::move(parse)) {}

  ast::Commands expand(const ast::Scenario& scenario);

 private:
  void add(const ast::Scenario& scenario, const ast::Commands& commands);
  void add_named(const ast::Scenario& scenario, const ast::ExecBlockCommand& command);
  const ast::Scenario* load(const ast::Name& name);

  Sources& sources_;
  Diagnostics& diagnostics_;
  const Options& options_;
  Parser parse_;
  std::map<FileId, std::unique_ptr<ast::Scenario>> lenders_;

  ast::Commands expanded_;
  std::size_t visited_ = 0;
  std::vector<const ast::BlockCommand*> running_;
};

}  // namespace asmc::sema::avalla
