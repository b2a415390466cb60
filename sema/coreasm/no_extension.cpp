#include "frontend/diagnostics/common.h"
#include "sema/coreasm/context.h"
#include "sema/coreasm/state.h"

namespace asmc::sema::coreasm {
namespace {

class NoExtension final : public Extension {
 public:
  explicit NoExtension(Context& context) : context_(context) {}

  void prepare() override {}
  Node term(const ast::Term& term) override { return refuse(term); }
  Node rule(const ast::Rule& rule) override { return refuse(rule); }
  Node location(Symbol& function, std::vector<Node> arguments, Span span) override {
    return plain_location(context_, function, std::move(arguments), span);
  }
  void finish() override {}

 private:
  Node refuse(const ast::Node& node) {
    return failure(
        context_.diagnostics.report(node.span, diag::common::kUnsupported, "this construct"));
  }

  Context& context_;
};

}  // namespace

std::unique_ptr<Extension> make_extension(Context& context) {
  return std::make_unique<NoExtension>(context);
}

}  // namespace asmc::sema::coreasm
