#include "sema/avalla/blocks.h"

#include <utility>

#include "frontend/diagnostics/avalla.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/imports.h"

namespace asmc::sema::avalla {
namespace {

// Blocks that run each other twice grow exponentially.
constexpr std::size_t kMaxCommands = 1'000'000;

}  // namespace

ast::Commands BlockExpander::expand(const ast::Scenario& scenario) {
  visited_ = 0;
  add(scenario, scenario.commands);
  if (visited_ <= kMaxCommands) return std::exchange(expanded_, {});
  diagnostics_.report(scenario.name.span, diag::avalla::kTooManyCommands, kMaxCommands);
  expanded_.clear();
  return {};
}

void BlockExpander::add(const ast::Scenario& scenario, const ast::Commands& commands) {
  for (const ast::Command* command : commands) {
    if (++visited_ > kMaxCommands) return;
    if (const auto* block = ast::dyn_cast<ast::BlockCommand>(command)) {
      add(scenario, block->commands);
    } else if (const auto* named = ast::dyn_cast<ast::ExecBlockCommand>(command)) {
      add_named(scenario, *named);
    } else {
      expanded_.push_back(command);
    }
  }
}

void BlockExpander::add_named(const ast::Scenario& scenario, const ast::ExecBlockCommand& command) {
  const ast::Scenario* owner = command.scenario.empty() ? &scenario : load(command.scenario);
  if (owner == nullptr) return;
  const ast::Name& name = command.block;
  std::vector<std::string> names;
  for (const ast::Command* candidate : owner->commands) {
    const auto* block = ast::dyn_cast<ast::BlockCommand>(candidate);
    if (block == nullptr) continue;
    names.push_back(block->name.text);
    if (block->name.text != name.text) continue;
    if (llvm::is_contained(running_, block)) {
      diagnostics_.report(name.span, diag::avalla::kRecursiveBlock, name.text);
      return;
    }
    running_.push_back(block);
    add(*owner, block->commands);
    running_.pop_back();
    return;
  }
  diagnostics_.report(name.span, diag::avalla::kUnknownBlock, name.text).suggest(name.text, names);
}

const ast::Scenario* BlockExpander::load(const ast::Name& name) {
  const std::optional<FileId> file =
      load_import({name.text + ".avalla"}, name.span, sources_, diagnostics_, options_);
  if (!file) return nullptr;
  // A malformed one is parsed at each use, so that every scenario that needs it has an error.
  std::unique_ptr<ast::Scenario>& lender = lenders_[*file];
  if (lender == nullptr) lender = parse_(*file);
  return lender.get();
}

}  // namespace asmc::sema::avalla
