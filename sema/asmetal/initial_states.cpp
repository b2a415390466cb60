#include "sema/asmetal/initial_states.h"

#include <cstdint>
#include <utility>

#include "sema/asmetal/declarations.h"
#include "sema/asmetal/definitions.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/rules.h"

namespace asmc::sema::asmetal {
namespace {

enum class Use : std::uint8_t { CheckOnly, Adopt };

class InitialState {
 public:
  InitialState(Context& context, const Module& module, Use use)
      : context_(context), scope_(module.visible), use_(use) {}

  void check(const ast::InitialStateDecl& state) {
    for (const ast::Decl* decl : state.definitions) {
      if (const auto* domain = ast::dyn_cast<ast::DomainDefinition>(decl)) {
        check(*domain);
      } else if (const auto* function = ast::dyn_cast<ast::FunctionDefinition>(decl)) {
        check(*function);
      } else {
        check(*ast::cast<ast::AgentProgramDecl>(decl));
      }
    }
  }

 private:
  void check(const ast::DomainDefinition& definition) {
    const Domain* domain = resolve_domain(context_, scope_, definition.name);
    if (domain->is(DomainKind::Error)) return;
    if (!domain->is(DomainKind::Concrete) || !domain->dynamic) {
      context_.diagnostics.report(definition.name.span, diag::kCannotInitialize, domain->name,
                                  describe(*domain));
      return;
    }
    warn_if_repeated(domains_, domain, definition.name);
    Body body{context_, scope_};
    Node members = check_members(body, domain, definition);
    if (use_ == Use::Adopt) extent_of(context_, domain).definition = std::move(members);
  }

  void check(const ast::FunctionDefinition& definition) {
    const FunctionSymbol* function = find_defined(context_, scope_, definition);
    if (function == nullptr || !can_initialize(*function, definition.name)) return;
    Body body{context_, scope_};
    Routine value = check_function_body(body, *function, definition);
    // An input is fetched anew in every state, the first one included.
    if (use_ == Use::Adopt && context_.model.functions[function->stored].role != Role::Monitored) {
      context_.model.functions[function->stored].initial =
          context_.model.routines.add(std::move(value));
    }
  }

  bool can_initialize(const FunctionSymbol& function, const ast::Name& name) {
    if (!function.stored.valid()) {
      Diagnostic& error = context_.diagnostics.report(name.span, diag::kCannotInitialize, name.text,
                                                      describe(function));
      if (function.span.valid()) error.note(function.span, "it is declared here");
      return false;
    }
    warn_if_repeated(functions_, function.stored, name);
    return true;
  }

  template <class Key>
  void warn_if_repeated(std::map<Key, Span>& initialized, Key key, const ast::Name& name) {
    const auto [first, is_first] = initialized.emplace(key, name.span);
    if (is_first) return;
    context_.diagnostics.report(name.span, diag::kInitializedTwice, name.text)
        .note(first->second, "the first initial value is here");
  }

  void check(const ast::AgentProgramDecl& decl) {
    const Domain* domain = resolve_domain(context_, scope_, decl.domain);
    if (domain->base() != context_.domains.agent() && !domain->is(DomainKind::Error)) {
      context_.diagnostics.report(decl.domain.span, diag::kNotAnAgentDomain, domain->name);
    }
    if (!domain->is(DomainKind::Error)) warn_if_repeated(programs_, domain, decl.domain);
    Body body{context_, scope_};
    Node program = check_rule(body, *decl.program);
    if (use_ == Use::Adopt) context_.agents.programs.push_back({domain, std::move(program)});
  }

  Context& context_;
  const Scope& scope_;
  Use use_;
  std::map<FunctionId, Span> functions_;
  std::map<const Domain*, Span> domains_;
  std::map<const Domain*, Span> programs_;
};

const ast::InitialStateDecl* selected_state(Context& context) {
  const std::string& wanted = context.options.initial_state;
  std::vector<std::string> names;
  const auto states = context.root().select<ast::InitialStateDecl>();
  for (const auto* state : states) {
    if (wanted.empty() ? state->is_default : state->name.text == wanted) return state;
    names.push_back(state->name.text);
  }
  if (!wanted.empty()) {
    const ast::Name& machine = context.root().unit->name;
    context.diagnostics.report(machine.span, diag::kUnknownInitialState, machine.text, wanted)
        .suggest(wanted, names);
  } else if (!states.empty()) {
    context.diagnostics.report(states.front()->name.span, diag::kNoDefaultState)
        .hint("write 'default init', or select one with --init");
  }
  return nullptr;
}

}  // namespace

void check_initial_states(Context& context) {
  const ast::InitialStateDecl* selected = selected_state(context);
  if (selected != nullptr && !selected->is_default)
    context.model.initial_state = selected->name.text;
  for (const Module& module : context.modules) {
    std::map<std::string, Span> names;
    for (const auto* state : module.select<ast::InitialStateDecl>()) {
      const auto [first, is_first] = names.emplace(state->name.text, state->name.span);
      if (!is_first)
        report_declared_twice(context, "the initial state", state->name, first->second);
      InitialState(context, module, state == selected ? Use::Adopt : Use::CheckOnly).check(*state);
    }
  }
}

}  // namespace asmc::sema::asmetal
