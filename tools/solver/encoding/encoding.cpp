#include "tools/solver/encoding/encoding.h"

#include <set>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/walk.h"

namespace asmc::solver {
namespace {

using sema::NodeKind;
using sema::TypeKind;

bool reads_state(const sema::Model& model, sema::RoutineId routine,
                 std::set<sema::RoutineId>& seen) {
  if (!seen.insert(routine).second) return false;
  bool reads = false;
  sema::for_each_node(model.routines[routine].body, [&](const sema::Node& node) {
    if (const auto* function = std::get_if<sema::FunctionId>(&node.payload)) {
      reads |= model.functions[*function].role != sema::Role::Static;
    }
    reads |= node.kind == NodeKind::Apply ||
             (node.kind == NodeKind::Call && reads_state(model, node.get<sema::RoutineId>(), seen));
  });
  return reads;
}

}  // namespace

Term any_hazard(const std::vector<Hazard>& hazards) {
  Terms ways;
  for (const Hazard& hazard : hazards) ways.push_back(hazard.happens);
  return any(ways);
}

Value Encoding::broken(const Defect& defect) {
  if (!llvm::is_contained(defects, defect)) defects.push_back(defect);
  return Form{Kind::Broken,
              static_cast<std::uint32_t>(llvm::find(defects, defect) - defects.begin())};
}

bool Encoding::is_clock(const sema::Function& function) const {
  return function.role == sema::Role::Monitored &&
         function.source >= sema::Source::ClockNanoseconds &&
         function.source <= sema::Source::ClockHours && !bounds.contains(function.name);
}

bool may_change(const sema::Model& model, sema::TypeId type) {
  const sema::Type& declared = model.types[type];
  std::set<sema::RoutineId> seen;
  if (declared.members) return reads_state(model, *declared.members, seen);
  return declared.kind == TypeKind::Data ||
         llvm::any_of(declared.components,
                      [&](sema::TypeId part) { return may_change(model, part); });
}

std::optional<TypeKind> endless_range(const sema::Model& model, const sema::Node& range) {
  if (const std::optional<sema::CodeId> code = sema::code_of(range)) {
    const bool is_numbers = model.codes[*code].kind == sema::CodeKind::Background &&
                            model.codes[*code].name == "NUMBER";
    return is_numbers ? std::optional(TypeKind::Number) : std::nullopt;
  }
  if (range.kind != NodeKind::Call) return std::nullopt;
  const sema::Node& body = model.routines[range.get<sema::RoutineId>()].body;
  if (body.kind != NodeKind::Fail) return std::nullopt;
  // Sema leaves only this message of such a domain.
  const std::string& message = std::get<std::string>(body.get<sema::Constant>());
  for (const TypeKind kind :
       {TypeKind::Integer, TypeKind::Natural, TypeKind::Real, TypeKind::String}) {
    if (message.find("infinite domain '" + std::string(shared::name_of(kind)) + "'") !=
        std::string::npos)
      return kind;
  }
  return std::nullopt;
}

}  // namespace asmc::solver
