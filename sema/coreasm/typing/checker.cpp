#include "sema/coreasm/typing/checker.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::coreasm::typing {

Inferred Checker::collection_of(Kind kind, const Inferred& item) {
  return derive([&](TypeRef type) { return table.make({kind, {type}}); }, item);
}

Inferred Checker::join(const Inferred& left, const Inferred& right) {
  Inferred joined = derive([&](TypeRef a, TypeRef b) { return table.join(a, b); }, left, right);
  if (left.tag == right.tag || right.stated->is(Kind::Never)) {
    joined.tag = left.tag;
  } else if (left.stated->is(Kind::Never)) {
    joined.tag = right.tag;
  }
  return joined;
}

Inferred Checker::read(Cell& cell) {
  cell.readers.insert(body);
  return cell.value;
}

void Checker::widen(Cell& cell, const Inferred& value) {
  const Inferred wider = join(cell.value, value);
  if (wider == cell.value) return;
  cell.value = wider;
  for (const std::size_t reader : cell.readers) bodies[reader].is_stale = true;
}

void Checker::breach() {
  for (Signature* routine : routines) widen(routine->breach, unknown());
}

bool Checker::means(const ast::Term& term, Meaning meaning) const {
  const auto found = meanings.find(&term);
  return found != meanings.end() && found->second == meaning;
}

Local* Checker::find_local(std::string_view name) {
  for (Local& local : llvm::reverse(locals)) {
    if (local.name == name) return &local;
  }
  return nullptr;
}

Local& Checker::bind(const ast::Name& name, Inferred value) {
  if (is_last_pass) context.types.variables[&name] = value.sharpest();
  return locals.emplace_back(Local{name.text, value});
}

}  // namespace asmc::sema::coreasm::typing
