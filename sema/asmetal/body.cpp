#include "sema/asmetal/body.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/interface.h"
#include "sema/asmetal/terms.h"

namespace asmc::sema::asmetal {
namespace {

// How to turn one kind of number into another, if both are numbers.
const char* conversion_hint(DomainKind from, const std::string& to) {
  using enum DomainKind;
  if (from == Integer && to == "Natural") return "write a literal as '1n', or convert with 'iton'";
  if (from == Integer && to == "Real") return "write a literal as '1.0', or convert with 'itor'";
  if (from == Natural && to == "Integer") return "convert it with 'ntoi'";
  if (from == Natural && to == "Real") return "convert it with 'ntor'";
  if (from == Real && to == "Integer") return "convert it with 'rtoi', or divide with 'idiv'";
  if (from == Real && to == "Natural") return "convert it with 'rton', or divide with 'idiv'";
  return nullptr;
}

const Domain* element_domain(Body& body, const Typed& range, DomainKind kind) {
  const Domain* domain = range.domain->base();
  if (domain->is_open()) return domain;
  if (domain->is(kind)) return domain->components.front();
  const char* expected = kind == DomainKind::Powerset   ? "a set"
                         : kind == DomainKind::Sequence ? "a sequence"
                                                        : "a bag";
  report_mismatch(body, range.node.span, "the range", range.domain, expected);
  return body.context.domains.error();
}

// The elements of a collection that is written out count as those of their parent domain.
bool lists_elements(const ast::Term& term) {
  if (const auto* choice = ast::dyn_cast<ast::ConditionalTerm>(&term)) {
    return lists_elements(*choice->then_term);
  }
  if (const auto* cases = ast::dyn_cast<ast::CaseTerm>(&term)) {
    return llvm::any_of(cases->cases, [](const auto& arm) { return lists_elements(*arm.body); });
  }
  if (const auto* let = ast::dyn_cast<ast::LetTerm>(&term)) return lists_elements(*let->body);
  return ast::isa<ast::CollectionTerm, ast::MapTerm, ast::ComprehensionTerm>(term);
}

}  // namespace

VariableId Body::bind(const ast::Name& name, const Domain* domain, Binding binding) {
  const VariableId id = context.model.variables.add({name.text, binding, sort_of(context, domain)});
  variables.push_back({name, id, domain});
  has_dynamic_variable = has_dynamic_variable || domain->dynamic || domain->base()->dynamic;
  return id;
}

Nested::~Nested() {
  llvm::append_range(body_.ended, llvm::drop_begin(body_.variables, variables_));
  body_.variables.resize(variables_);
  body_.local_functions.resize(functions_);
}

void report_mismatch(Body& body, Span span, const std::string& what, const Domain* found,
                     const std::string& expected, Mismatch mismatch) {
  const auto& kind = mismatch == Mismatch::Error ? diag::kTypeMismatch : diag::kSuspectType;
  Diagnostic& report = body.context.diagnostics.report(span, kind, what, found->name, expected);
  if (const char* hint = conversion_hint(found->base()->kind, expected)) report.hint(hint);
}

void warn_if_ambiguous(Body& body, const ast::Name& name, RoutineId routine, const Module* module) {
  const auto other = body.scope.hidden.find(routine);
  if (other == body.scope.hidden.end()) return;
  body.context.diagnostics.report(name.span, diag::kAmbiguousImport, name.text, module->name)
      .note(other->second, "this is the other one")
      .hint("rename one of them");
}

Node check_as(Body& body, const ast::Term& term, const Domain* expected, const std::string& what,
              Mismatch mismatch) {
  Typed typed = check_term(body, term);
  Domains& domains = body.context.domains;
  if (!domains.compatible(typed.domain, expected) &&
      !(lists_elements(term) && domains.enclose(typed.domain, expected) != nullptr)) {
    report_mismatch(body, term.span, what, typed.domain, expected->name, mismatch);
  }
  return std::move(typed.node);
}

Node check_filter(Body& body, const ast::Term* filter, Span span) {
  if (filter == nullptr) return Build{span}.boolean(true);
  return check_as(body, *filter, body.context.domains.boolean(), "the condition",
                  Mismatch::Warning);
}

Node Ranges::query(const Build& build, Query query, std::vector<Node> rest) && {
  for (Node& child : rest) collections.push_back(std::move(child));
  return build.query(query, std::move(variables), std::move(collections));
}

Ranges check_binders(Body& body, const ast::Binders& binders, DomainKind kind) {
  Ranges ranges;
  for (const ast::Binder& binder : binders) {
    Typed range = check_term(body, *binder.range);
    ranges.variables.push_back(body.bind(binder.variable, element_domain(body, range, kind)));
    ranges.collections.push_back(std::move(range.node));
  }
  return ranges;
}

Bindings check_bindings(Body& body, const ast::Bindings& bindings) {
  Bindings checked;
  for (const ast::Binding& binding : bindings) {
    Typed value = check_term(body, *binding.value);
    checked.emplace_back(body.bind(binding.variable, value.domain), std::move(value.node));
  }
  return checked;
}

Node wrap_in_lets(const Build& build, Bindings bindings, Node inner) {
  for (auto& [variable, value] : llvm::reverse(bindings)) {
    inner = build.let(variable, std::move(value), std::move(inner));
  }
  return inner;
}

Switch::Switch(Body& body, const ast::Term& subject, Mismatch mismatch)
    : body_(body), subject_(check_term(body, subject)), mismatch_(mismatch) {}

void Switch::add_label(const ast::Term& label) {
  labels_.push_back(check_as(body_, label, subject_.domain->base(), "the case", mismatch_));
}

Node Switch::finish(const Build& build, std::vector<Node> branches, Node otherwise) && {
  const VariableId subject = body_.context.model.variables.add({"subject"});
  for (std::size_t index = labels_.size(); index-- > 0;) {
    const Build at_label{labels_[index].span};
    otherwise = at_label.branch(at_label.equal(build.variable(subject), std::move(labels_[index])),
                                std::move(branches[index]), std::move(otherwise));
  }
  return build.let(subject, std::move(subject_.node), std::move(otherwise));
}

}  // namespace asmc::sema::asmetal
