#include <asmc/library/coreasm_data.h>
#include <asmc/operations.h>

namespace asmc::rt::coreasm {

bool is_rule(Machine& machine, const Value& value) {
  const Word code = code_of(value).word();
  return code.has(Word::Tag::Code) && machine.info().codes[code.index()].kind == CodeKind::Rule;
}

bool is_function(Machine& machine, const Value& value) {
  return (value.holds_items() || value.word().has(Word::Tag::Code)) && !is_rule(machine, value);
}

}  // namespace asmc::rt::coreasm
