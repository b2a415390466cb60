#include "tools/solver/values/value.h"

#include <map>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

constexpr std::size_t kMostAlternatives = 4096;

struct Texts {
  std::map<std::string, std::int64_t> numbers;
  std::vector<std::string> by_number;
};

Texts& literal_texts() {
  static Texts texts;
  return texts;
}

/// Both have one form. The guard is left to the caller.
Case merged_case(Term condition, const Case& first, const Case& second) {
  if (first.contents == second.contents) {
    return {.form = first.form,
            .scalar = if_else(condition, first.scalar, second.scalar),
            .contents = first.contents};
  }
  if (!has_fields(first.kind())) return merged_collection(condition, first, second);
  Values fields;
  for (auto [one, other] : llvm::zip(first.contents->fields, second.contents->fields)) {
    fields.push_back(if_else(condition, one, other));
  }
  return with_fields(first.kind(), std::move(fields), first.form.tag).cases()[0];
}

Term equal_cases(const Case& left, const Case& right) {
  const auto are_both = [&](Kind one, Kind other) {
    return (left.kind() == one || left.kind() == other) &&
           (right.kind() == one || right.kind() == other);
  };
  if (are_both(Kind::Integer, Kind::Number)) return equal(left.scalar, right.scalar);
  if (left.form == right.form && left.contents == right.contents)
    return equal(left.scalar, right.scalar);
  if (left.form == right.form && has_fields(left.kind()))
    return equal(left.contents->fields, right.contents->fields);
  return left.contents && right.contents ? equal_collections(left, right) : boolean(false);
}

void add_identity(const Value& value, Identity& identity) {
  identity.push_back(static_cast<std::uint32_t>(value.cases().size()));
  for (const Case& each : value.cases()) {
    identity.insert(identity.end(), {each.guard->id, static_cast<std::uint32_t>(each.kind()),
                                     each.form.tag, each.form.index, each.scalar->id});
    if (!each.contents) continue;
    identity.push_back(static_cast<std::uint32_t>(each.contents->fields.size()));
    for (const Value& field : each.contents->fields) add_identity(field, identity);
    identity.push_back(static_cast<std::uint32_t>(each.contents->generators.size()));
    for (const Generator& generator : each.contents->generators) {
      for (const Term variable : generator.variables) identity.push_back(variable->id);
      identity.push_back(generator.guard->id);
      add_identity(generator.item, identity);
    }
  }
}

Value map_parts(const Value& value, llvm::function_ref<Term(Term)> change,
                llvm::function_ref<Generator(const Generator&)> change_generator) {
  std::vector<Case> cases = value.cases();
  for (Case& each : cases) {
    each.guard = change(each.guard);
    each.scalar = change(each.scalar);
    if (!each.contents) continue;
    Contents contents = *each.contents;
    for (Value& field : contents.fields) field = map_parts(field, change, change_generator);
    for (Generator& generator : contents.generators) generator = change_generator(generator);
    if (contents.range)
      contents.range = {change(contents.range->first), change(contents.range->second)};
    each.contents = std::make_shared<Contents>(std::move(contents));
  }
  return Value(std::move(cases));
}

void add_free_variables(const Value& value, Terms& variables) {
  const auto add = [&](Term term) {
    add_variables(term, variables);
    return term;
  };
  map_parts(value, add, [&](const Generator& generator) {
    for (const Term variable : variables_of({truth(generator.guard), generator.item})) {
      if (!llvm::is_contained(generator.variables, variable)) add(variable);
    }
    return generator;
  });
}

Generators alternatives_of_fields(const Case& whole_case, double most_integers) {
  std::vector<std::pair<Term, Values>> rows = {{whole_case.guard, {}}};
  for (const Value& field : whole_case.contents->fields) {
    const Generators options = alternatives(field, most_integers);
    if (rows.size() * options.size() > kMostAlternatives)
      return {{{}, whole_case.guard, value_of(whole_case)}};
    for (const auto& [guard, fields] : std::exchange(rows, {})) {
      for (const Generator& option : options) {
        if (const Term both = guard & option.guard; !both.is_false()) {
          rows.emplace_back(both, fields).second.push_back(option.item);
        }
      }
    }
  }
  Generators result;
  for (auto& [guard, fields] : rows) {
    result.push_back({{},
                      guard,
                      Value(whole_case.form, whole_case.scalar,
                            std::make_shared<Contents>(Contents{std::move(fields)}))});
  }
  return result;
}

}  // namespace

Value::Value(std::vector<Case> cases) {
  std::erase_if(cases, [](const Case& each) { return each.guard.is_false(); });
  if (llvm::any_of(cases, [](const Case& each) { return each.kind() == Kind::Number; })) {
    for (Case& each : cases) {
      if (each.kind() == Kind::Integer) each = {each.guard, {Kind::Number}, to_real(each.scalar)};
    }
  }
  std::ranges::stable_sort(cases, {}, &Case::form);
  for (Case& each : cases) {
    if (cases_.empty() || cases_.back().form != each.form) {
      cases_.push_back(std::move(each));
      continue;
    }
    const Term guard = cases_.back().guard | each.guard;
    cases_.back() = merged_case(each.guard, each, cases_.back());
    cases_.back().guard = guard;
  }
  if (cases_.size() == 1) cases_[0].guard = boolean(true);
}

Value::Value(Form form, Term scalar, std::shared_ptr<const Contents> contents)
    : cases_{{boolean(true), form, scalar, std::move(contents)}} {}

const Case* Value::find(Kind kind) const {
  const auto found = std::ranges::find(cases_, kind, &Case::kind);
  return found != cases_.end() ? &*found : nullptr;
}

Term Value::is(Kind kind) const {
  Terms guards;
  for (const Case& each : cases_) {
    if (each.kind() == kind) guards.push_back(each.guard);
  }
  return any(guards);
}

Term Value::is_true() const {
  const Case* boolean_case = find(Kind::Bool);
  return boolean_case != nullptr ? boolean_case->guard & boolean_case->scalar : boolean(false);
}

Value number(Term number) {
  if (number->op == Op::ToReal) return whole(number->operands[0]);
  return {{number->sort == Sort::Int ? Kind::Integer : Kind::Number}, number};
}

Value string(const std::string& text) {
  Texts& texts = literal_texts();
  const auto [entry, is_new] = texts.numbers.try_emplace(text, std::ssize(texts.by_number));
  if (is_new) texts.by_number.push_back(text);
  return {{Kind::String}, integer(entry->second)};
}

std::string text_of(std::int64_t string_number) {
  const std::vector<std::string>& texts = literal_texts().by_number;
  if (string_number < 0 || string_number >= std::ssize(texts))
    return "text " + std::to_string(string_number);
  return texts[static_cast<std::size_t>(string_number)];
}

Value with_fields(Kind kind, Values fields, std::uint32_t tag) {
  const Form form{kind, tag, static_cast<std::uint32_t>(fields.size())};
  return {form, {}, std::make_shared<Contents>(Contents{std::move(fields)})};
}

Value value_of(const Case& only) { return {only.form, only.scalar, only.contents}; }

bool has_scalar(Kind kind) {
  return (kind >= Kind::Bool && kind <= Kind::String) || kind == Kind::Fresh;
}
bool has_fields(Kind kind) { return kind >= Kind::Code && kind <= Kind::Record; }

Value if_else(Term condition, const Value& first, const Value& second) {
  if (condition.constant()) return condition.is_true() ? first : second;
  if (first.cases().empty() || second.cases().empty())
    return first.cases().empty() ? second : first;
  std::vector<Case> cases;
  auto other = second.cases().begin();
  const auto add_only = [&](Case each, Term side) {
    each.guard = side & each.guard;
    cases.push_back(std::move(each));
  };
  for (const Case& one : first.cases()) {
    for (; other != second.cases().end() && other->form < one.form; ++other)
      add_only(*other, !condition);
    if (other == second.cases().end() || other->form != one.form) {
      add_only(one, condition);
      continue;
    }
    cases.push_back(merged_case(condition, one, *other));
    cases.back().guard = if_else(condition, one.guard, other->guard);
    ++other;
  }
  for (; other != second.cases().end(); ++other) add_only(*other, !condition);
  return Value(std::move(cases));
}

Value by_case(const Value& value, llvm::function_ref<Value(const Case&)> compute) {
  std::vector<Case> cases;
  for (const Case& each : value.cases()) {
    const Value result = compute(each);
    for (const Case& part : result.cases())
      cases.emplace_back(part).guard = each.guard & part.guard;
  }
  return Value(std::move(cases));
}

Term equal(const Value& left, const Value& right) {
  Terms ways;
  for (const Case& one : left.cases()) {
    for (const Case& other : right.cases()) {
      if (one.kind() == Kind::Named && one.form != other.form) continue;
      if (const Term same = equal_cases(one, other); !same.is_false())
        ways.push_back(one.guard & other.guard & same);
    }
  }
  return any(ways);
}

Term equal(const Values& left, const Values& right) {
  Term same = boolean(left.size() == right.size());
  for (std::size_t index = 0; index < left.size() && !same.is_false(); ++index) {
    same = same & equal(left[index], right[index]);
  }
  return same;
}

Value map_terms(const Value& value, llvm::function_ref<Term(Term)> change) {
  return map_parts(value, change, [&](const Generator& generator) {
    return Generator{generator.variables, change(generator.guard),
                     map_terms(generator.item, change)};
  });
}

Value substituted(const Value& value, Substitution& substitution) {
  return map_parts(value, substitution, [&](const Generator& original) {
    const Generator generator =
        substitution.would_capture(original.variables) ? renamed(original) : original;
    return Generator{generator.variables, substitution(generator.guard),
                     substituted(generator.item, substitution)};
  });
}

Generator renamed(Generator generator) {
  if (generator.variables.empty()) return generator;
  Substitution rename = Substitution::renaming(generator.variables);
  return {generator.variables, rename(generator.guard), substituted(generator.item, rename)};
}

Terms variables_of(const Values& values) {
  Terms variables;
  for (const Value& value : values) add_free_variables(value, variables);
  return variables;
}

Identity identity_of(const Values& values) {
  Identity identity;
  for (const Value& value : values) add_identity(value, identity);
  return identity;
}

bool is_constant(const Value& value) {
  if (value.cases().size() != 1) return false;
  const Case& only = value.cases()[0];
  // A record has two spellings, and a set many.
  if (only.contents && only.kind() != Kind::Tuple && only.kind() != Kind::Code) return false;
  return only.scalar.constant() &&
         (!only.contents || llvm::all_of(only.contents->fields, is_constant));
}

Generators alternatives(const Value& value, double most_integers) {
  Generators result;
  for (const Case& each : value.cases()) {
    const Term scalar = each.scalar;
    if (has_fields(each.kind()) ||
        (each.kind() == Kind::List && scalar.constant() && each.contents->generators.empty())) {
      llvm::append_range(result, alternatives_of_fields(each, most_integers));
    } else if (!has_scalar(each.kind()) || scalar.constant()) {
      result.push_back({{}, each.guard, value_of(each)});
    } else if (each.kind() == Kind::Bool) {
      result.push_back({{}, each.guard & !scalar, truth(boolean(false))});
      result.push_back({{}, each.guard & scalar, truth(boolean(true))});
    } else if (scalar->sort == Sort::Int && scalar->bounds.size() <= most_integers) {
      for (const Term constant : integers_in(scalar->bounds)) {
        result.push_back({{}, each.guard & equal(scalar, constant), Value(each.form, constant)});
      }
    } else {
      result.push_back({{}, each.guard, value_of(each)});
    }
  }
  std::erase_if(result, [](const Generator& each) { return each.guard.is_false(); });
  return result;
}

}  // namespace asmc::solver
