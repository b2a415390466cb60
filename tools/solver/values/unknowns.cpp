#include "tools/solver/values/unknowns.h"

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

/// By halves, so that few Booleans decide among many options.
Value any_by_bits(llvm::ArrayRef<Value> options, const Unknowns& unknowns, std::size_t bit) {
  if (options.size() <= 1) return options.empty() ? Value() : options[0];
  const std::size_t half = options.size() / 2;
  return if_else(unknowns.part(bit).scalar(Sort::Bool),
                 any_by_bits(options.take_front(half), unknowns, bit + 1),
                 any_by_bits(options.drop_front(half), unknowns, bit + 1));
}

bool add_to_key(const Value& argument, Key& key) {
  if (argument.cases().size() != 1) return false;
  const Case& only = argument.cases()[0];
  if (only.contents) {
    const bool is_list = only.kind() == Kind::List;
    if (is_list ? length_of(only) != integer(std::ssize(only.contents->fields))
                : !has_fields(only.kind()))
      return false;
    key.signature += is_sequence(only.kind())     ? "["
                     : only.kind() == Kind::Tuple ? "("
                                                  : "@" + std::to_string(only.form.tag) + ":";
    const bool fits = llvm::all_of(only.contents->fields,
                                   [&](const Value& field) { return add_to_key(field, key); });
    key.signature += ")";
    return fits;
  }
  const Kind kind = only.kind() == Kind::Number ? Kind::Integer : only.kind();
  const std::uint32_t index = kind == Kind::Bool ? only.scalar.is_true() : only.form.index;
  key.signature += static_cast<char>('a' + static_cast<int>(kind)) + std::to_string(only.form.tag) +
                   "." + std::to_string(index);
  if (kind == Kind::Bool) return only.scalar.constant().has_value();
  if (!has_scalar(kind)) return true;
  key.numbers.push_back(only.scalar);
  key.are_numeric.push_back(is_numeric(kind));
  return true;
}

Value with_numbers(const Value& argument, Terms::const_iterator& next) {
  const Case& only = argument.cases()[0];
  if (only.contents) {
    Contents contents;
    for (const Value& field : only.contents->fields)
      contents.fields.push_back(with_numbers(field, next));
    return {only.form, only.scalar, std::make_shared<Contents>(std::move(contents))};
  }
  if (only.kind() == Kind::Bool || !has_scalar(only.kind())) return argument;
  if (only.kind() == Kind::Integer || only.kind() == Kind::Number) return number(*next++);
  return {only.form, only.kind() == Kind::Real ? to_real(*next++) : *next++};
}

}  // namespace

Unknowns Unknowns::part(const std::string& name, const Terms& more_arguments) const {
  Unknowns inner = *this;
  inner.name_ += "/" + name;
  llvm::append_range(inner.arguments_, more_arguments);
  return inner;
}

Term Unknowns::scalar(Sort sort, Interval bounds) const {
  const auto [entry, is_new] = vocabulary_->try_emplace(name_);
  if (is_new) entry->second = unknown(sort, arguments_, bounds);
  return rebuilt(entry->second, arguments_);
}

Value any_of(llvm::ArrayRef<Value> options, const Unknowns& unknowns) {
  return any_by_bits(options, unknowns.part("bit"), 0);
}

Term any_between(Term first, Term last, const Unknowns& unknowns) {
  if (first.constant() && last.constant()) {
    return maximum(first,
                   minimum(last, unknowns.part("fixed").part(first->id).part(last->id).scalar(
                                     Sort::Int, first->bounds.hull(last->bounds))));
  }
  return maximum(first, minimum(last, unknowns.part("free").scalar(Sort::Int)));
}

Generator any_member(const Generators& generators, const Unknowns& unknowns) {
  Values certain;
  Generators doubtful;
  for (const Generator& generator : generators) {
    Substitution put = choice(generator.variables, generator.guard, unknowns.arguments());
    const Value item =
        generator.variables.empty() ? generator.item : substituted(generator.item, put);
    if (const Term guard = put(generator.guard); guard.is_true()) {
      certain.push_back(item);
    } else if (!guard.is_false()) {
      doubtful.push_back({{}, guard, item});
    }
  }
  Generator member{{}, boolean(!certain.empty()), any_of(certain, unknowns)};
  for (std::size_t index = 0; index < doubtful.size(); ++index) {
    const Term is_preferred = unknowns.part("prefers").part(index).scalar(Sort::Bool);
    member.item = if_else(doubtful[index].guard & implies(member.guard, is_preferred),
                          doubtful[index].item, member.item);
    member.guard = member.guard | doubtful[index].guard;
  }
  return member;
}

Key Key::generalized() const {
  Terms variables;
  for (const Term each : numbers) variables.push_back(new_variable(each->sort));
  return at(variables);
}

Key Key::at(const Terms& others) const {
  Key key{boolean(true), signature, others, are_numeric};
  auto next = others.begin();
  for (const Value& argument : arguments) key.arguments.push_back(with_numbers(argument, next));
  return key;
}

std::optional<std::vector<Key>> keys_of(const Values& arguments, double most_integers) {
  std::vector<Key> keys;
  for (const Generator& alternative :
       alternatives(with_fields(Kind::Tuple, arguments), most_integers)) {
    Key& key = keys.emplace_back(
        Key{.guard = alternative.guard, .arguments = alternative.item.cases()[0].contents->fields});
    if (!llvm::all_of(key.arguments,
                      [&](const Value& argument) { return add_to_key(argument, key); }))
      return std::nullopt;
  }
  return keys;
}

}  // namespace asmc::solver
