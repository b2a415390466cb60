// Tells a person which storage each function got and which queries have views, and why anything
// stayed boxed, logged or scanned.

#include <array>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lowering/lower.h"
#include "sema/ir/print.h"

namespace asmc::loops {
namespace {

std::string container_of(const Program& program, FunctionId id) {
  const Storage& storage = program.storage[id];
  if (storage.is_copied_by_step) return "a field, read from a local copy";
  if (program.function(id).parameters.empty()) return "a field";
  if (storage.axes.empty()) {
    const auto describe = [](std::string* out, const Shape& key) { *out += to_string(key); };
    return absl::StrCat("a hash table, since its arguments are (",
                        absl::StrJoin(storage.keys, ", ", describe), ")");
  }
  if (storage.fixed_size() == 0) {
    return absl::StrCat("a growing array from ",
                        to_string(storage.axes[0].first, program.declarations),
                        storage.axes.size() > 1 ? ", by rows" : "", ", with a hashed overflow");
  }
  const auto extent = [](std::string* out, const Axis& axis) { absl::StrAppend(out, axis.extent); };
  return absl::StrCat("an array of ", absl::StrJoin(storage.axes, " x ", extent));
}

std::string cell_of(const Storage& storage) {
  constexpr std::array kCells{"1 byte",           "2 bytes",          "4 bytes",
                              "a tagged word",    "a double",         "a double",
                              "a 64-bit integer", "a 64-bit integer", "boxed"};
  return absl::StrCat(kCells.at(static_cast<std::size_t>(storage.encoding)),
                      storage.encoding == Encoding::Boxed ? ", since it may hold " : ", for ",
                      to_string(storage.contents().without(kinds::kUnset)));
}

using RouteCounts = std::map<Route, std::size_t>;

IdVector<FunctionId, RouteCounts> count_routes(const Program& program) {
  IdVector<FunctionId, RouteCounts> counts(program.storage.size());
  for (const Routine& routine : program.routines) {
    walk(routine.body, [&](const Node& node) {
      if (node.kind == Kind::Update) ++counts[node.function][plan_of<UpdatePlan>(node).route];
    });
  }
  return counts;
}

std::string routes_of(const RouteCounts& counts) {
  constexpr std::array kRoutes{
      "logged",           "in a register",      "changing a collection in place",
      "in a typed batch", "in a second buffer", "in a checked batch"};
  if (counts.empty()) return "none";
  return absl::StrJoin(counts, ", ", [&](std::string* out, const auto& count) {
    absl::StrAppend(out, count.second, " ", kRoutes.at(static_cast<std::size_t>(count.first)));
  });
}

std::string sources_of(const View& view, const Program& program) {
  std::set<std::string> names;
  for (const ViewSource& source : view.sources)
    names.insert(program.function(source.function).name);
  return names.empty() ? "" : absl::StrCat("; it follows ", absl::StrJoin(names, ", "));
}

std::string explain_queries(const Program& program, const Sources& sources) {
  const std::set<ViewId> used = program.used_views();
  std::set<Span> spans_in_use;
  for (const Routine& routine : program.routines) {
    walk(routine.body,
         [&](const Node& node) { spans_in_use.insert(program.sites[node.site].span); });
  }
  std::string text;
  for (const auto& [span, note] : program.views.notes) {
    const auto inner = spans_in_use.lower_bound({span.file, span.begin, 0});
    if (inner == spans_in_use.end() || inner->file != span.file || inner->begin >= span.end)
      continue;
    if (used.contains(note.view)) {
      absl::StrAppend(&text, "view at ", sources.describe(span), ": ", note.text,
                      sources_of(program.views.all[note.view], program), "\n");
    } else {
      absl::StrAppend(
          &text, "scan at ", sources.describe(span), ": ",
          note.view.valid() ? "it reads something that may choose or ask for an input" : note.text,
          "\n");
    }
  }
  return text;
}

}  // namespace

std::string explain(const Program& program, const Sources& sources) {
  const IdVector<FunctionId, RouteCounts> routes = count_routes(program);
  std::string text;
  for (const FunctionId id : program.storage.ids()) {
    const sema::Function& function = program.function(id);
    if (!function.shown) continue;
    absl::StrAppend(&text, function.name, "/", function.parameters.size(),
                    "\n  storage: ", container_of(program, id),
                    "\n  cells:   ", cell_of(program.storage[id]),
                    "\n  updates: ", routes_of(routes[id]), "\n");
    for (const auto& [reason, site] : program.storage[id].logged_because) {
      const Span span = program.sites[site].span;
      absl::StrAppend(&text, "    logged", span.valid() ? " at " + sources.describe(span) : "",
                      ": ", reason, "\n");
    }
  }
  return text + explain_queries(program, sources);
}

}  // namespace asmc::loops
