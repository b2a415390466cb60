// Updates: where they wait until their Commit, and their writes.

#include <algorithm>
#include <array>
#include <utility>

#include "codegen/body.h"

namespace asmc::codegen {
namespace {

using loops::Route;
using loops::UpdateKind;
using loops::UpdatePlan;

Route route_of(const Node& update) { return plan_of<UpdatePlan>(update).route; }

// A function without arguments has one register; any other has one for each update on a path.
Waiting::Key key_of_place(const Node& update) {
  const bool has_own_register = route_of(update) == Route::Register && !update.arguments().empty();
  return {update.function, has_own_register ? plan_of<UpdatePlan>(update).earlier_updates : 0};
}

void find_unlogged_updates(const Node& node, std::map<Waiting::Key, const Node*>& found) {
  if (node.kind == Kind::Update && route_of(node) != Route::Log)
    found.try_emplace(key_of_place(node), &node);
  for (const Node& child : node.children) {
    if (child.kind != Kind::Commit) find_unlogged_updates(child, found);
  }
}

void find_sites(const Node& node, loops::FunctionId function, std::vector<loops::SiteId>& sites) {
  if (node.kind == Kind::Update && node.function == function) sites.push_back(node.site);
  for (const Node& child : node.children) {
    if (child.kind != Kind::Commit) find_sites(child, function, sites);
  }
}

std::string declare_place(Body& body, const Node& commit, const Node& update) {
  const std::string& function = body.unit.name(update.function);
  if (route_of(update) == Route::SecondBuffer) {
    const std::string& buffer = body.unit.second_buffer(commit, update.function);
    body.code.line(buffer, ".reset();");
    return buffer;
  }
  std::string place = body.name_in_commit("next_" + function, key_of_place(update).second);
  if (route_of(update) == Route::Change) {
    body.code.line("rt::Change ", place, ";");
  } else if (route_of(update) == Route::Batch || route_of(update) == Route::CheckedBatch) {
    body.code.line("rt::Batch ", place, "(", body.unit.batch_buffer(update.function), ");");
  } else {
    body.code.line("rt::Register ", place, "(", function, ");");
  }
  return place;
}

void add_write(Body& body, const Node& update, Waiting& waiting) {
  const std::string& place = waiting.places.at(key_of_place(update));
  Code& writes = waiting.writes;
  if (const auto copy = body.copies.find(update.function); copy != body.copies.end()) {
    writes.line(copy->second.name, ".take(", place, ");");
    if (copy->second.writing == Writing::CopyAlone) return;
  }
  constexpr std::array kUndos{"First", "Isolated", "IfWatched", "Journaled", "Made", "IfChecked"};
  std::string writers;
  for (const loops::SiteId site : waiting.writers[update.function])
    absl::StrAppend(&writers, ", ", body.unit.site(site));
  writes.line(place, ".commit<rt::Undo::",
              kUndos.at(static_cast<std::size_t>(plan_of<UpdatePlan>(update).undo)), ">(updates, ",
              body.unit.name(update.function), writers, ");");
}

std::string runtime_kind(UpdateKind kind) {
  constexpr std::array kKinds{"Assign", "Add", "Remove", "Weak"};
  return absl::StrCat("rt::UpdateKind::", kKinds.at(static_cast<std::size_t>(kind)));
}

/// An update's parts as C++.
struct Parts {
  const std::string& function;
  std::string slot;
  /// A value, or for a typed route a cell.
  std::string content;
};

void write_logged(Body& body, const Node& update, const Parts& parts) {
  body.code.line(update.update == UpdateKind::Assign
                     ? "updates.assign("
                     : absl::StrCat("updates.yield(", runtime_kind(update.update), ", "),
                 parts.function, ", ", parts.slot, ", ", parts.content, ", ",
                 body.unit.site(update.site), ");");
}

void write_change(Body& body, const Node& update, const std::string& place, const Parts& parts) {
  const bool is_partial = update.update == UpdateKind::Add || update.update == UpdateKind::Remove;
  body.code.line(
      place,
      is_partial ? absl::StrCat(".set<", runtime_kind(update.update), ">(updates, ", parts.function)
                 : absl::StrCat(".set(rt::change::", name_of(update.update)),
      ", ", parts.slot, ", ", parts.content, ", ", body.unit.site(update.site), ");");
}

// For a register or a batch.
void write_typed(Body& body, const Node& update, const std::string& place, const Parts& parts) {
  const std::string site = body.unit.site(update.site);
  const bool is_field = update.arguments().empty();
  if (is_field && plan_of<UpdatePlan>(update).earlier_updates != 0) {
    body.code.line(place, ".merge(updates, ", parts.function, ", ", parts.content, ", ", site,
                   ");");
    return;
  }
  body.code.line(place, ".set(", is_field ? "" : parts.slot + ", ", parts.content, ", ", site,
                 ");");
  for (std::uint32_t earlier = key_of_place(update).second; earlier-- != 0;) {
    body.code.line(body.waiting->places.at({update.function, earlier}), ".check(updates, ",
                   parts.function, ", ", place, ");");
  }
}

}  // namespace

Waiting declare_waiting_places(Body& body, const Node& commit) {
  std::map<Waiting::Key, const Node*> updates;
  find_unlogged_updates(commit, updates);
  Waiting waiting{.depth = body.waiting == nullptr ? 0 : body.waiting->depth + 1};
  for (const auto& [key, update] : updates) {
    waiting.places[key] = declare_place(body, commit, *update);
    if (route_of(*update) == Route::SecondBuffer)
      find_sites(commit, update->function, waiting.writers[update->function]);
    add_write(body, *update, waiting);
    if (route_of(*update) == Route::CheckedBatch) {
      waiting.checks.line(waiting.places[key], ".check(updates, ", body.unit.name(update->function),
                          ");");
    }
  }
  return waiting;
}

void write_update(Body& body, const Node& node) {
  body.show_source(node);
  const Route route = route_of(node);
  std::vector<Expression> values = in_order(body, node.children.size(), [&](std::size_t index) {
    if (index != 0) return key_of(body, node, index - 1);
    return route == Route::Log || route == Route::Change
               ? value_of(body, node.children[0], Form::Value)
               : cell_of(body, node.function, node.children[0]);
  });
  const Parts parts{body.unit.name(node.function),
                    slot_of(body, node, {values.begin() + 1, values.end()}), values[0].text};
  if (route == Route::Log) return write_logged(body, node, parts);
  const std::string& place = body.waiting->places.at(key_of_place(node));
  if (route == Route::SecondBuffer) {
    const std::vector<loops::SiteId>& writers = body.waiting->writers.at(node.function);
    const auto writer = std::ranges::find(writers, node.site) - writers.begin();
    body.code.line(place, ".set(", parts.slot, ", ", parts.content,
                   writer == 0 ? "" : absl::StrCat(", ", writer), ");");
  } else if (route == Route::Change) {
    write_change(body, node, place, parts);
  } else {
    write_typed(body, node, place, parts);
  }
}

}  // namespace asmc::codegen
