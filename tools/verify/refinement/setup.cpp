#include "tools/verify/refinement/setup.h"

#include <asmc/declared_types.h>

#include <algorithm>
#include <string_view>

#include "tools/runner/formats/text.h"

namespace asmc::rt::verify::refinement {
namespace {

bool names_an_input(std::string_view bound, const ModelInfo& model) {
  const std::string_view name = trim(bound.substr(0, bound.find('=')));
  const auto is_named = [&](std::uint32_t type) { return model.types[type].name == name; };
  return std::ranges::any_of(model.functions, [&](const FunctionInfo& function) {
    if (!is_input(function)) return false;
    return function.name == name || is_named(function.result) ||
           (model.dialect == Dialect::CoreAsm &&
            std::ranges::any_of(types_within(model, function.result), is_named));
  });
}

/// A bound that names no input of either model is left in, to be refused.
verify::Options options_for(const ModelInfo& model, const ModelInfo& other,
                            verify::Options options) {
  std::erase_if(options.bounds, [&](const std::string& bound) {
    return !names_an_input(bound, model) && names_an_input(bound, other);
  });
  return options;
}

}  // namespace

bool has_ticking_clock(const Subject& subject) {
  return Clocks(*subject.model.info, subject.bounds, subject.clocks).tick() != 0;
}

Setup::Setup(const ComparedModel& own, const ComparedModel& other, const Options& given)
    : model(own),
      options(options_for(info(), *other.factory.info, given.search)),
      subject{.model = model.factory,
              .bounds = input_bounds(options.bounds, info()),
              .policy = options.run.scheduler,
              .limits = options.run.limits,
              .clocks = {.tick = options.run.tick, .is_absolute = options.absolute_time}} {}

}  // namespace asmc::rt::verify::refinement
