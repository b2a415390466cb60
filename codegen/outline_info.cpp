#include "codegen/outline_info.h"

#include <string>

namespace asmc::codegen {
namespace {

using shared::OutlineKind;

std::string operand_of(Unit& unit, const loops::Outline::Node& node) {
  if (node.kind == OutlineKind::Foreign) return unit.site(node.span);
  const bool is_entry = node.kind == OutlineKind::Compute || node.kind == OutlineKind::Connect;
  return absl::StrCat(is_entry ? unit.program.entry_of.at({node.operand}) : node.operand);
}

/// Gives a view of the array that it defines.
std::string write_roots(Code& code, const char* name, const auto& roots, const auto& number_of) {
  if (roots.empty()) return "{}";
  code.open("constexpr rt::OutlineRoot ", name, "[] =");
  for (const auto& [key, node] : roots) code.line("{", number_of(key), ", ", node, "},");
  code.close(";");
  return name;
}

}  // namespace

Code write_outline_info(Unit& unit, const loops::Outline& outline) {
  Code code;
  code.open("constexpr rt::OutlineNode kOutlineNodes[] =");
  for (const loops::Outline::Node& node : outline.nodes) {
    code.line("{rt::OutlineKind{", static_cast<int>(node.kind), "}, ", operand_of(unit, node), ", ",
              node.first_child, ", ", node.children, "},");
  }
  code.close(";");
  const auto entry = [&](sema::RoutineId routine) { return unit.program.entry_of.at(routine); };
  const auto index = [](auto id) { return id.index; };
  const std::string terms = write_roots(code, "kOutlineTerms", outline.terms, entry);
  const std::string checks = write_roots(code, "kOutlineChecks", outline.checks, index);
  const std::string rules = write_roots(code, "kOutlineRules", outline.rules, index);
  code.line("constexpr rt::OutlineInfo kOutline{kOutlineNodes, ", outline.step, ", ", terms, ", ",
            checks, ", ", rules, ", ", entry(outline.constants),
            ", rt::verify::symbolic::search};");
  return code;
}

}  // namespace asmc::codegen
