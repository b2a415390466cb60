// Joins do-blocks, services and ambients to the translation of CoreASM, and orders their passes.
#include "sema/coreasm/extension.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/state.h"
#include "sema/modular/accept.h"
#include "sema/modular/ambients.h"
#include "sema/modular/answer_places.h"
#include "sema/modular/block.h"
#include "sema/modular/callbacks.h"
#include "sema/modular/localize.h"
#include "sema/modular/mail.h"
#include "sema/modular/modules.h"
#include "sema/modular/privacy.h"
#include "sema/modular/requests.h"
#include "sema/modular/suspension.h"

namespace asmc::sema::modular {
namespace {

using Kind = ast::NodeKind;

class Modular final : public coreasm::Extension {
 public:
  explicit Modular(Context& context) : context_(context) {}

  void prepare() override {
    has_services_ =
        mentions({Kind::ModuleTerm, Kind::FetchTerm, Kind::RequestTerm, Kind::RequestRule,
                  Kind::AcceptRule, Kind::AnswerRule, Kind::WaitRule});
    if (has_services_) {
      survey_modules(context_);
      declare_mail(context_.model, agent_family());
      define_programs(context_);
    }
    has_blocks_ = mentions({Kind::DoBlockRule});
    is_used_ = has_services_ || has_blocks_ || mentions({Kind::AmbientRule, Kind::EvalTerm});
  }

  Node term(const ast::Term& term) override {
    return llvm::TypeSwitch<const ast::Term*, Node>(&term)
        .Case([&](const ast::ModuleTerm* module) { return translate_module(context_, *module); })
        .Case([&](const ast::FetchTerm* fetch) { return translate_fetch(context_, *fetch); })
        .Case([&](const ast::RequestTerm* send) { return translate_request(context_, *send); })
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
      values.push_back(Make{body.span}.variable(variable));
    return shifted(context_, {.kind = ShiftKind::Loop}, std::move(values), std::move(body));
  }

  Node move(Node invocation) override {
    return mark(is_used_ ? &kMove : nullptr, std::move(invocation));
  }

  Node unsuspended(Node rule) override {
    return mark(has_services_ ? &kSynchronous : nullptr, std::move(rule));
  }

  void finish() override {
    if (!is_used_ || !context_.model.step || context_.diagnostics.has_errors()) return;
    if (has_services_) {
      warn_of_private_reads(context_);
      check_callbacks(context_);
      expand_creations(context_.model, agent_family());
      expand_accepts(context_);
      make_arguments_holdable(context_);
    }
    localize(context_);
    // Callbacks capture, and suspended rules save, the variables that localizing has bound.
    if (has_services_) {
      close_callbacks(context_);
      make_suspendable(context_);
    }
  }

 private:
  /// Instances share a family with the other agents, so that what is kept for each can be an array.
  FamilyId agent_family() const { return context_.kernel.agents->element.family; }

  bool mentions(std::initializer_list<Kind> kinds) const {
    return llvm::any_of(kinds, [&](Kind kind) { return context_.mentions(kind); });
  }

  static Node mark(const Operation* marker, Node rule) {
    const Make make{rule.span};
    return marker != nullptr ? make.operate(*marker, nodes(std::move(rule))) : std::move(rule);
  }

  Context& context_;
  bool has_services_ = false;
  bool has_blocks_ = false;
  bool is_used_ = false;
};

}  // namespace
}  // namespace asmc::sema::modular

namespace asmc::sema::coreasm {

std::unique_ptr<Extension> make_extension(Context& context) {
  return std::make_unique<modular::Modular>(context);
}

}  // namespace asmc::sema::coreasm
