#include "sema/coreasm/patterns.h"

#include <bit>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::coreasm {
namespace {

/// A spelling that is the same for two patterns exactly if they are the same literal.
std::optional<std::string> literal_of(Context& context, const ast::Pattern& pattern) {
  if (const Symbol* constant = constant_of(context, pattern)) return "name " + constant->name;
  const auto* value = ast::dyn_cast<ast::ValuePattern>(&pattern);
  if (value == nullptr) return std::nullopt;
  if (const auto* string = ast::dyn_cast<ast::StringLiteral>(value->value)) {
    return "string " + string->value;
  }
  if (const auto* number = ast::dyn_cast<ast::NumberLiteral>(value->value)) {
    return absl::StrCat("number ", std::bit_cast<std::uint64_t>(number->value));
  }
  if (!ast::isa<ast::BoolLiteral, ast::UndefLiteral>(value->value)) return std::nullopt;
  return std::string(context.sources.text(value->value->span));
}

bool matches_anything(Context& context, const ast::Pattern& pattern) {
  return ast::isa<ast::WildcardPattern>(pattern) ||
         (ast::isa<ast::NamePattern>(pattern) && constant_of(context, pattern) == nullptr);
}

bool repeats_a_variable(Context& context, const ast::Pattern& pattern) {
  std::set<std::string_view> names;
  bool repeats = false;
  ast::walk(pattern, [&](const ast::Node& node) {
    const auto* name = ast::dyn_cast<ast::NamePattern>(&node);
    if (name != nullptr && matches_anything(context, *name)) {
      repeats |= !names.insert(name->name.text).second;
    }
  });
  return repeats;
}

/// Whether `wide`, which repeats no variable, matches all that `narrow` does.
bool covers(Context& context, const ast::Pattern& wide, const ast::Pattern& narrow) {
  if (matches_anything(context, wide)) return true;
  if (const auto literal = literal_of(context, wide)) return literal == literal_of(context, narrow);
  const std::optional<ListShape> left = list_shape(context, wide);
  const std::optional<ListShape> right = list_shape(context, narrow);
  if (const auto* cons = ast::dyn_cast<ast::ConsPattern>(&wide)) {
    if (const auto* other = ast::dyn_cast<ast::ConsPattern>(&narrow)) {
      return covers(context, *cons->head, *other->head) &&
             covers(context, *cons->tail, *other->tail);
    }
    return right && (right->tag != nullptr || !right->fields.empty()) &&
           matches_anything(context, *cons->head) && matches_anything(context, *cons->tail);
  }
  if (!left || !right || left->tag != right->tag || left->fields.size() != right->fields.size()) {
    return false;
  }
  return llvm::all_of(llvm::zip(left->fields, right->fields), [&](const auto& pair) {
    return covers(context, *std::get<0>(pair), *std::get<1>(pair));
  });
}

/// The unguarded arms so far. Literals are looked up, since a table may have thousands.
class EarlierArms {
 public:
  explicit EarlierArms(Context& context) : context_(context) {}

  void add(const ArmHead& arm) {
    if (arm.is_guarded) return;
    if (auto literal = literal_of(context_, *arm.pattern)) {
      literals_.emplace(std::move(*literal), arm.pattern);
    } else if (!repeats_a_variable(context_, *arm.pattern)) {
      others_.push_back(arm.pattern);
    }
  }

  /// One that matches all that this pattern does, or null.
  const ast::Pattern* find_covering(const ast::Pattern& pattern) const {
    const auto literal = literal_of(context_, pattern);
    if (const auto same = literal ? literals_.find(*literal) : literals_.end();
        same != literals_.end()) {
      return same->second;
    }
    const auto wider = llvm::find_if(
        others_, [&](const ast::Pattern* other) { return covers(context_, *other, pattern); });
    return wider != others_.end() ? *wider : nullptr;
  }

 private:
  Context& context_;
  std::map<std::string, const ast::Pattern*> literals_;
  std::vector<const ast::Pattern*> others_;
};

void warn_of_arm(Context& context, const ArmHead& arm, const ast::Pattern* shadow,
                 bool follows_parallel_arm) {
  const ast::Pattern& pattern = *arm.pattern;
  if (shadow != nullptr) {
    context.diagnostics.report(pattern.span, diag::coreasm::kDeadArm)
        .note(shadow->span, "this earlier arm takes all its values");
  } else if (follows_parallel_arm && !arm.is_guarded && ast::isa<ast::WildcardPattern>(pattern)) {
    context.diagnostics.report(pattern.span, diag::coreasm::kWildcardArm)
        .hint("write 'otherwise' for an arm that fires only when no other does");
  }
}

}  // namespace

const Symbol* constant_of(Context& context, const ast::Pattern& pattern) {
  const auto* name = ast::dyn_cast<ast::NamePattern>(&pattern);
  const Symbol* symbol = name != nullptr ? context.find(name->name.text) : nullptr;
  if (symbol == nullptr || symbol->kind == SymbolKind::Tag) return symbol;
  const bool in_enum = symbol->kind == SymbolKind::Constant &&
                       context.model.families[symbol->element.family].is_enum;
  return in_enum ? symbol : nullptr;
}

std::optional<ListShape> list_shape(Context& context, const ast::Pattern& pattern) {
  if (const auto* constructor = ast::dyn_cast<ast::ConstructorPattern>(&pattern)) {
    const Symbol* tag = context.find(constructor->tag.text);
    if (tag == nullptr || tag->kind != SymbolKind::Tag) return std::nullopt;
    return ListShape{tag, constructor->fields};
  }
  const auto* list = ast::dyn_cast<ast::ListPattern>(&pattern);
  if (list == nullptr) return std::nullopt;
  const llvm::ArrayRef<const ast::Pattern*> items = list->elements;
  const Symbol* head = items.empty() ? nullptr : constant_of(context, *items[0]);
  if (head == nullptr || head->kind != SymbolKind::Tag) return ListShape{nullptr, items};
  return ListShape{head, items.drop_front()};
}

bool are_disjoint(Context& context, llvm::ArrayRef<const ast::Pattern*> patterns) {
  if (patterns.size() < 2) return true;
  std::set<std::string> literals;
  // For each length of a list, the tags that it begins with; null for a pattern without one.
  std::map<std::size_t, std::set<const Symbol*>> lists;
  return llvm::all_of(patterns, [&](const ast::Pattern* pattern) {
    if (auto literal = literal_of(context, *pattern)) return literals.insert(*literal).second;
    const std::optional<ListShape> shape = list_shape(context, *pattern);
    if (!shape) return false;
    std::set<const Symbol*>& tags = lists[shape->fields.size() + (shape->tag != nullptr ? 1 : 0)];
    return tags.insert(shape->tag).second && (tags.size() == 1 || !tags.contains(nullptr));
  });
}

void warn_of_arms(Context& context, llvm::ArrayRef<ArmHead> arms, const ast::Node* otherwise,
                  Firing firing) {
  EarlierArms earlier(context);
  for (const ArmHead& arm : arms) {
    warn_of_arm(context, arm, earlier.find_covering(*arm.pattern),
                firing == Firing::Every && &arm != arms.begin());
    if (firing == Firing::First) earlier.add(arm);
  }
  const auto* total = llvm::find_if(arms, [&](const ArmHead& arm) {
    return !arm.is_guarded && matches_anything(context, *arm.pattern);
  });
  if (otherwise != nullptr && total != arms.end()) {
    context.diagnostics.report(otherwise->span, diag::coreasm::kDeadArm)
        .note(total->pattern->span, "this earlier arm takes all values");
  }
}

}  // namespace asmc::sema::coreasm
