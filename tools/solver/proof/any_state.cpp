#include "llvm/ADT/STLExtras.h"
#include "tools/solver/proof/layout.h"

namespace asmc::solver {
namespace {

Place rest_of(const sema::Model& model, Slot slot, const Region& region) {
  const Key key = region.example.at(unknown_arguments(model, region.example)).generalized();
  return {slot, key, key.numbers};
}

}  // namespace

std::vector<Place> AnyState::places() const {
  std::vector<Place> places;
  for (const auto& [slot, function] : layout_) {
    if (function.is_lost) continue;
    for (const auto& [signature, region] : function.regions) {
      for (const auto& [numbers, shape] : region.cells)
        places.push_back({slot, region.example.at(numbers)});
      if (region.rest) places.push_back(rest_of(encoding_.model, slot, region));
    }
  }
  return places;
}

Terms AnyState::cell_constants() {
  for (const Place& place : places()) {
    if (place.variables.empty()) read(place.location());
  }
  Terms constants;
  for (const auto& [name, term] : of_cells_) {
    if (term->op == Op::Apply && term->operands.empty()) constants.push_back(term);
  }
  return constants;
}

void AnyState::add_candidates(Slot universe, Generators& candidates) {
  first_.add_candidates(universe, candidates);
  const auto function = layout_.find(universe);
  if (function == layout_.end()) return;
  for (const auto& [signature, region] : function->second.regions) {
    for (const auto& [numbers, shape] : region.cells)
      candidates.push_back({{}, boolean(true), region.example.at(numbers).arguments[0]});
    if (!region.rest) continue;
    const Place rest = rest_of(encoding_.model, universe, region);
    candidates.push_back({rest.variables, boolean(true), rest.key.arguments[0]});
  }
}

Value AnyState::cell_value(Slot slot, const Region& region, const Terms& numbers) {
  Unknowns unknowns = Unknowns(of_cells_, region.example.signature).part(slot.index);
  for (const Term each : numbers) unknowns = unknowns.part(std::to_string(each->number));
  return region.cells.at(numbers).any_value(unknowns);
}

Value AnyState::read_region(Slot slot, const Region& region, const Key& key) {
  if (region.cells.contains(key.numbers)) return cell_value(slot, region, key.numbers);
  Value value;
  if (region.rest) {
    value = region.rest->any_value(Unknowns(of_rests_, key.signature)
                                       .part(slot.index, unknown_arguments(encoding_.model, key)));
    if (variables_of(key.arguments).empty()) places_read_.push_back({slot, key});
  } else {
    value = first_.read({slot, key.arguments});
  }
  for (const auto& [numbers, shape] : region.cells) {
    Term is_cell = boolean(true);
    for (auto [given, own] : llvm::zip(key.numbers, numbers)) is_cell = is_cell & equal(given, own);
    if (!is_cell.is_false())
      value = if_else(is_cell, read({slot, region.example.at(numbers).arguments}), value);
  }
  return value;
}

Value AnyState::compute(const Location& location) {
  constexpr double kMostCellsTried = 256;
  const auto function = layout_.find(location.slot);
  if (function == layout_.end()) return first_.read(location);
  const std::optional<std::vector<Key>> keys = keys_of(location.arguments, kMostCellsTried);
  if (function->second.is_lost || !keys) {
    const sema::Function* declared = encoding_.function_at(location.slot);
    return encoding_.broken({Defect::Kind::Gap,
                             {},
                             "the values or the arguments of " +
                                 (declared != nullptr ? declared->name : "the scheduler") +
                                 " cannot be encoded for an induction"});
  }
  Value value;
  for (const Key& key : *keys) {
    const auto region = function->second.regions.find(key.signature);
    value = if_else(key.guard,
                    region != function->second.regions.end()
                        ? read_region(location.slot, region->second, key)
                        : first_.read({location.slot, key.arguments}),
                    value);
  }
  return value;
}

}  // namespace asmc::solver
