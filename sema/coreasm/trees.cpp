#include "sema/coreasm/trees.h"

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/files.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

// The names that begin with "tree" are the plugin's; the rest stay private.
constexpr const char* kLibrary = R"casm(
use Standard
use ForeachRule

function shared treeValue : TREE -> ELEMENT
function shared treeParent : TREE -> TREE
function shared treeFirst : TREE -> TREE
function shared treeNext : TREE -> TREE

derived node(n) = if TREE(n) then n else refuse("a tree is expected, not " + n)
derived siblings(n) = if n = undef then [] else cons(n, siblings(treeNext(n)))
derived children(n) = siblings(treeFirst(node(n)))
derived levels(row) =
  if row = [] then [] else row + levels(flattenList([children(n) | n in row]))

derived treeRoot(n) = if treeParent(node(n)) = undef then n else treeRoot(treeParent(n))
derived treeDFTN(n) = cons(n, flattenList([treeDFTN(c) | c in children(n)]))
derived treeBFTN(n) = levels([n])
derived treeNodes(n) = if breadthFirst then treeBFTN(n) else treeDFTN(n)
derived treeDFT(n) = [treeValue(m) | m in treeDFTN(n)]
derived treeBFT(n) = [treeValue(m) | m in treeBFTN(n)]
derived treeValues(n) = [treeValue(m) | m in treeNodes(n)]
derived treeLeaves(n) = [m | m in treeDFTN(n) with treeFirst(m) = undef]

derived comma(so_far, item) = so_far + ", " + item
derived listed(texts) =
  "(" + (if texts = [] then "" else foldl(tail(texts), @comma, head(texts))) + ")"
derived longText(n) = listed([toString(treeValue(n)), listed([longText(c) | c in children(n)])])
// Without its value, a leaf and then a subtree would read as a value and its children.
derived showsValue(n) =
  if treeValue(n) != undef then true
  else [treeFirst(c) = undef | c in children(n)] = [true, false]
derived shortText(n) =
  if treeFirst(n) = undef then toString(treeValue(n))
  else if showsValue(n)
  then listed([toString(treeValue(n)), listed([shortText(c) | c in children(n)])])
  else listed([shortText(c) | c in children(n)])

derived asText(x) = if not TREE(x) then x else if longOutput then longText(x) else shortText(x)
derived asItems(x) = if TREE(x) then treeNodes(x) else x
derived isAncestor(a, n) = if n = undef then false else a = n or isAncestor(a, treeParent(n))

rule Refuse(message) = if refuse(message) then skip

rule Detach(n) =
  if treeParent(n) != undef then par
    if treeFirst(treeParent(n)) = n then treeFirst(treeParent(n)) := treeNext(n)
    forall c in children(treeParent(n)) with treeNext(c) = n do treeNext(c) := treeNext(n)
    treeParent(n) := undef
    treeNext(n) := undef
  endpar

rule Link(n, parent, position) =
  let row = children(parent) in
    if position = 1 then par treeNext(n) := head(row)  treeFirst(parent) := n endpar
    else if position memberof [1 .. size(row) + 1] then
      let before = nth(row, position - 1) in
        par treeNext(n) := treeNext(before)  treeNext(before) := n endpar
    else Refuse("a child cannot be added at position " + position)

rule Attach(n, parent, position) =
  if treeParent(n) = node(parent) then Refuse("a node cannot be added to its parent again")
  else if isAncestor(n, parent) then Refuse("a node cannot be added to its own subtree")
  else seq Detach(n) next par Link(n, parent, position)  treeParent(n) := parent endpar

rule Insert(x, parent, position) =
  if TREE(x) then Attach(x, parent, position)
  else extend TREE with n do par treeValue(n) := x  Attach(n, parent, position) endpar

rule Append(x, parent) = let position = size(children(parent)) + 1 in Insert(x, parent, position)

rule Remove(n, parent) =
  if treeParent(node(n)) = node(parent) then Detach(n)
  else Refuse("the node to remove is not a child of the other")

rule RemoveAt(position, parent) =
  let n = nth(children(parent), position) in
    if n = undef then Refuse("there is no child at position " + position) else Detach(n)

derived isValueAndChildren(l) =
  if size(l) != 2 then false else LIST(last(l)) and not LIST(head(l)) and not TREE(head(l))

rule Grow(value, items) =
  extend TREE with n do seqblock
    treeValue(n) := value
    foreach item in items do
      if LIST(item) or longInput then let subtree <- Make(item) in Append(subtree, n)
      else Append(item, n)
    result := n
  endseqblock

rule Make(l) =
  if not LIST(l) then Refuse("a tree is made from a list, not from " + l)
  else if isValueAndChildren(l) then result <- Grow(head(l), last(l))
  else if l = [] or not longInput then result <- Grow(undef, l)
  else if TREE(head(l)) and tail(l) = [[]] then result := head(l)
  else if LIST(head(l)) and size(l) = 2 then result <- Grow(head(l), last(l))
  else Refuse("each node must be a list of a value and its children, unlike " + l)
)casm";

Node refuse(Context& /*context*/, const Build& build, std::vector<Node> arguments) {
  return build.fail("{words}", std::move(arguments));
}
constexpr Builtin kRefuse{"refuse", Plugin::Tree, 1, refuse};

Namespace* load_library(Context& context) {
  const auto setting = [](const char* name, bool value) {
    return absl::StrCat("derived ", name, value ? " = true\n" : " = false\n");
  };
  const Settings& settings = context.settings;
  const FileId file = context.sources.add(
      "<Tree plugin>", absl::StrCat(kLibrary, setting("breadthFirst", settings.trees_breadth_first),
                                    setting("longOutput", settings.trees_long_output),
                                    setting("longInput", settings.trees_long_input)));
  Namespace* library = load_part(context, file, {}, {});
  if (library == nullptr) return nullptr;
  library->symbols.emplace("TREE", context.find("TREE"));
  library->symbols.emplace("refuse", &context.add_symbol(symbol_for(kRefuse)));
  return library;
}

Node convert(Context& context, const char* function, Node value) {
  const Namespace* library = context.trees.library;
  if (!context.scope.names->plugins.has(Plugin::Tree) || library == nullptr ||
      value.kind == NodeKind::Literal) {
    return value;
  }
  const Span span = value.span;
  return apply_symbol(context, *library->symbols.at(function), nodes(std::move(value)), span);
}

/// Evaluates the operands once, because the rules change the state that they are read in.
Node call_library(Context& context, const char* name, const ast::Terms& operands, Span span,
                  std::optional<Node> result = std::nullopt) {
  const Namespace* library = context.trees.library;
  if (library == nullptr) return Build{span}.skip();
  Symbol& rule = *library->symbols.at(name);
  return context.share_all(translate(context, operands), [&](std::vector<Node> arguments) {
    if (!result) return Build{span}.call(rule_routine(context, rule), std::move(arguments));
    return share_place(context, std::move(*result), [&](const Node& place) {
      arguments.push_back(place);
      return call_with_result(context, rule, std::move(arguments), span);
    });
  });
}

}  // namespace

void load_trees(Context& context) {
  Namespace*& library = context.trees.library;
  if (library == nullptr) library = load_library(context);
  if (library == nullptr) return;
  for (const auto& [name, symbol] : library->symbols) {
    if (absl::StartsWith(name, "tree")) introduce(context, {name, symbol->span}, *symbol);
  }
}

FamilyId tree_family(Context& context) {
  std::optional<FamilyId>& family = context.trees.family;
  if (!family) family = context.model.families.add({"TREE"});
  return *family;
}

Node tree_as_items(Context& context, Node value) {
  return convert(context, "asItems", std::move(value));
}

Node tree_as_text(Context& context, Node value) {
  return convert(context, "asText", std::move(value));
}

Node translate(Context& context, const ast::MakeTreeRule& rule) {
  return call_library(context, "Make", {rule.value}, rule.span,
                      translate_place(context, *rule.location));
}

Node translate(Context& context, const ast::AddChildRule& rule) {
  return rule.position != nullptr
             ? call_library(context, "Insert", {rule.child, rule.parent, rule.position}, rule.span)
             : call_library(context, "Append", {rule.child, rule.parent}, rule.span);
}

Node translate(Context& context, const ast::RemoveChildRule& rule) {
  return rule.child != nullptr
             ? call_library(context, "Remove", {rule.child, rule.parent}, rule.span)
             : call_library(context, "RemoveAt", {rule.position, rule.parent}, rule.span);
}

}  // namespace asmc::sema::coreasm
