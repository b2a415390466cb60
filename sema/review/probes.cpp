#include "sema/review/probes.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "sema/ir/walk.h"
#include "sema/review/prepare.h"

namespace asmc::sema {
namespace review {

std::uint32_t Probes::append(Span span, Probe probe) {
  if (!is_own(span)) probe.flags |= Probe::kSilent;
  model.coverage.push_back({shared::description_of(probe), span});
  return static_cast<std::uint32_t>(model.coverage.size() - 1);
}

std::uint32_t Probes::add(Span span, Probe probe) {
  if (!span.valid()) return append(span, std::move(probe));
  const auto [entry, is_new] = numbers_.try_emplace({probe.kind, span});
  if (is_new) return entry->second = append(span, std::move(probe));
  // What may be so of one copy may be so of the text.
  std::string& description = model.coverage[entry->second].description;
  Probe merged = shared::probe_of(description.c_str()).value_or(probe);
  merged.flags |= probe.flags;
  description = shared::description_of(merged);
  return entry->second;
}

std::uint32_t Probes::add_next(std::uint32_t previous, Span span, Probe probe) {
  return previous + 1 < model.coverage.size() ? previous + 1 : append(span, std::move(probe));
}

bool Probes::is_own(Span span) const { return llvm::is_contained(sources.files_read(), span.file); }

const CoveragePoint* Probes::point_of(const Node& rule) const {
  if (rule.kind != NodeKind::Par || rule.children.size() != 2 || !rule.children[0].is(op::kCover)) {
    return nullptr;
  }
  const auto point = std::get<std::int64_t>(rule.children[0].children[0].get<Constant>());
  return &model.coverage[static_cast<std::size_t>(point)];
}

std::string_view Probes::mark_of(const Node& rule) const {
  const CoveragePoint* point = point_of(rule);
  return point != nullptr ? point->description : std::string_view();
}

Span Probes::span_of_mark(const Node& rule) const { return point_of(rule)->span; }

Routines with_callees(const Model& model, std::vector<RoutineId> roots) {
  Routines found;
  while (!roots.empty()) {
    const RoutineId routine = roots.back();
    roots.pop_back();
    if (!found.insert(routine).second) continue;
    for_each_node(model.routines[routine].body, [&](const Node& node) {
      if (node.kind == NodeKind::Call) roots.push_back(node.get<RoutineId>());
      const std::optional<CodeId> code = code_of(node);
      if (code && model.codes[*code].kind != CodeKind::Rule) {
        llvm::append_range(roots, model.codes[*code].routines);
      }
    });
  }
  return found;
}

std::vector<RoutineId> background_roots(const Model& model) {
  std::vector<RoutineId> roots;
  const auto add = [&](const std::optional<RoutineId>& routine) {
    if (routine) roots.push_back(*routine);
  };
  add(model.start);
  for (const Type& type : model.types) add(type.members);
  for (const Function& function : model.functions) {
    add(function.initial);
    add(function.check);
  }
  if (!model.modular) return roots;
  for (const DividedName& name : model.modular->names) {
    add(name.initialize);
    add(name.initially);
  }
  for (const Module& module : model.modular->modules) add(module.initialize);
  return roots;
}

}  // namespace review

void prepare_review(Model& model, const Sources& sources) {
  review::Probes probes(model, sources);
  review::note_declarations(probes);
  review::note_repeated_cases(probes);
  review::add_claim_parts(probes);
  review::add_notes(probes);
}

}  // namespace asmc::sema
