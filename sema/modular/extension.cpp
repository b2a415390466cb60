// Joins do-blocks, services and ambients to the translation of CoreASM.
#include "sema/coreasm/extension.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/state.h"
#include "sema/modular/accept.h"
#include "sema/modular/ambients.h"
#include "sema/modular/block.h"
#include "sema/modular/blocking.h"
#include "sema/modular/callbacks.h"
#include "sema/modular/insight.h"
#include "sema/modular/modules.h"
#include "sema/modular/privacy.h"
#include "sema/modular/requests.h"

namespace asmc::sema::modular {
namespace {

using Kind = ast::NodeKind;

class ModularExtension final : public coreasm::Extension {
 public:
  explicit ModularExtension(Context& context) : context_(context) {}

  void prepare() override {
    has_services_ =
        mentions({Kind::ModuleTerm, Kind::FetchTerm, Kind::RequestTerm, Kind::RequestRule,
                  Kind::AcceptRule, Kind::AnswerRule, Kind::WaitRule});
    std::optional<Modular>& modular = context_.model.modular;
    modular = Modular{.self = context_.kernel.self,
                      .agents = context_.kernel.agents->element.family,
                      .has_host_modules = context_.options.host_modules};
    if (has_services_) {
      survey_modules(context_);
      declare_mail(context_.model);
      define_programs(context_);
      if (context_.options.host_modules) {
        context_.defer(coreasm::Phase::WholeStates, [this] { define_host_interfaces(context_); });
      }
    }
    has_blocks_ = mentions({Kind::DoBlockRule});
    modular->has_ambients = mentions({Kind::AmbientRule, Kind::EvalTerm});
    if (!has_services_ && !has_blocks_ && !modular->has_ambients) modular.reset();
  }

  Node term(const ast::Term& term) override {
    return llvm::TypeSwitch<const ast::Term*, Node>(&term)
        .Case([&](const ast::ModuleTerm* module) { return translate_module(context_, *module); })
        .Case([&](const ast::FetchTerm* fetch) { return translate_fetch(context_, *fetch); })
        .Case([&](const ast::RequestTerm* send) { return translate_request(context_, *send); })
        .Case([&](const ast::PrivateTerm* own) { return translate_private(context_, *own); })
        .Case([&](const ast::EvalTerm* eval) { return translate_eval(context_, *eval); })
        .Default([&](const ast::Term* completed) {
          return translate_completed(context_, *ast::cast<ast::UnaryTerm>(completed));
        });
  }

  Node rule(const ast::Rule& rule) override {
    return llvm::TypeSwitch<const ast::Rule*, Node>(&rule)
        .Case([&](const ast::DoBlockRule* block) { return translate_block(context_, *block); })
        .Case([&](const ast::RequestRule* send) { return translate_request(context_, *send); })
        .Case([&](const ast::AnswerRule* answer) { return translate_answer(context_, *answer); })
        .Case([&](const ast::WaitRule* wait) { return translate_wait(context_, *wait); })
        .Case([&](const ast::AcceptRule* accept) { return translate_accept(context_, *accept); })
        .Default([&](const ast::Rule* ambient) {
          return translate_ambient(context_, *ast::cast<ast::AmbientRule>(ambient));
        });
  }

  Node loop_body(llvm::ArrayRef<VariableId> variables, Node body) override {
    if (!has_blocks_) return body;
    std::vector<Node> values;
    for (const VariableId variable : variables)
      values.push_back(Build{body.span}.variable(variable));
    return shifted(context_, {.kind = ShiftKind::Loop}, std::move(values), std::move(body));
  }

  Node move(Node invocation) override {
    return context_.model.modular ? within(NodeKind::Move, std::move(invocation)) : invocation;
  }

  Node unsuspended(Node rule) override {
    return has_services_ ? within(NodeKind::Synchronous, std::move(rule)) : rule;
  }

  void finish() override {
    if (!context_.model.modular || context_.diagnostics.has_errors()) return;
    if (has_services_ && context_.model.step) {
      warn_of_private_reads(context_);
      check_insight(context_);
      check_callbacks(context_);
      check_blocking(context_);
    }
    list_divided_names(context_);
  }

  Plan& plan() { return plan_; }

 private:
  bool mentions(std::initializer_list<Kind> kinds) const {
    return llvm::any_of(kinds, [&](Kind kind) { return context_.mentions(kind); });
  }

  static Node within(NodeKind kind, Node rule) {
    const Build build{rule.span};
    return build.node(kind, nodes(std::move(rule)));
  }

  Context& context_;
  bool has_services_ = false;
  bool has_blocks_ = false;
  Plan plan_;
};

}  // namespace

Plan& plan_of(Context& context) {
  return static_cast<ModularExtension&>(*context.extension).plan();
}
}  // namespace asmc::sema::modular

namespace asmc::sema::coreasm {

std::unique_ptr<Extension> make_extension(Context& context) {
  return std::make_unique<modular::ModularExtension>(context);
}

}  // namespace asmc::sema::coreasm
