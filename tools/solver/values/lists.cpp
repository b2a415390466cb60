#include <utility>

#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

/// A list of a known length has fields up to here, so that a model can compute with it.
constexpr double kMostKnownItems = 4096;

}  // namespace

Terms integers_in(Interval bounds) {
  Terms integers;
  for (auto next = static_cast<std::int64_t>(bounds.low);
       next <= static_cast<std::int64_t>(bounds.high); ++next) {
    integers.push_back(integer(next));
  }
  return integers;
}

Value list_of(Values items) {
  const Term length = integer(std::ssize(items));
  return {{Kind::List}, length, std::make_shared<Contents>(Contents{std::move(items)})};
}

Value tabulate(Term length, llvm::function_ref<Value(Term position)> item) {
  length = maximum(length, integer(0));
  Contents contents;
  if (length->bounds.high <= (length.constant() ? kMostKnownItems : kMostListed)) {
    for (const Term position : integers_in({0, length->bounds.high - 1}))
      contents.fields.push_back(item(position));
  } else {
    const Term position = new_variable(Sort::Int);
    contents.generators = {{{position}, boolean(true), item(position)}};
  }
  return {{Kind::List}, length, std::make_shared<Contents>(std::move(contents))};
}

Term length_of(const Case& list) {
  if (list.kind() != Kind::List) return integer(list.form.index);
  if (!list.contents->generators.empty()) return maximum(list.scalar, integer(0));
  return clamp(list.scalar, {0, static_cast<double>(list.contents->fields.size())});
}

Value item_at(const Case& list, Term position) {
  if (!list.contents->generators.empty()) {
    const Generator& generator = list.contents->generators[0];
    Substitution put(generator.variables, {position});
    return substituted(generator.item, put);
  }
  const Values& fields = list.contents->fields;
  const double end = std::min(position->bounds.high + 1, static_cast<double>(fields.size()));
  Value item;
  for (const Term index :
       integers_in({std::max(position->bounds.low, 0.0), std::max(end, 0.0) - 1})) {
    item = if_else(equal(position, index), fields[static_cast<std::size_t>(index->number)], item);
  }
  return item;
}

Value concatenated(const Case& left, const Case& right) {
  const Term split = length_of(left);
  return tabulate(split + length_of(right), [&](Term position) {
    return if_else(less(position, split), item_at(left, position),
                   item_at(right, position - split));
  });
}

Value slice(const Case& list, Term start, Term end) {
  return tabulate(minimum(end - start, length_of(list)),
                  [&](Term position) { return item_at(list, position + start); });
}

}  // namespace asmc::solver
