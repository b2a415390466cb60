#include "sema/coverage.h"

#include <utility>

#include "sema/ir/build.h"

namespace asmc::sema {

Node mark_coverage(Model& model, const Options& options, std::string description, Span span,
                   Node rule) {
  if (options.coverage == Coverage::None || options.scenario_files.contains(span.file)) return rule;
  const Build build{span};
  Node point = build.integer(static_cast<std::int64_t>(model.coverage.size()));
  model.coverage.push_back({std::move(description), span});
  return build.par(nodes(build.operate(op::kCover, nodes(std::move(point))), std::move(rule)));
}

}  // namespace asmc::sema
