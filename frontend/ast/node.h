// The base of the one syntax tree that AsmetaL, CoreASM and Avalla share.
//
// Nodes are plain structs, owned by an Arena and told apart with isa, cast and dyn_cast. A child is
// a pointer, null only where its comment says "optional". Parentheses leave no node.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source.h"
#include "llvm/Support/Casting.h"

namespace asmc::ast {

using llvm::cast;
using llvm::dyn_cast;
using llvm::dyn_cast_or_null;
using llvm::isa;

enum class NodeKind : uint8_t {
#define ASMC_AST_NODE(Name) Name,
#include "frontend/ast/nodes.def"
#undef ASMC_AST_NODE
};

struct Node {
  explicit Node(NodeKind node_kind) : kind(node_kind) {}
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  virtual ~Node() = default;

  const NodeKind kind;
  Span span;
};

template <NodeKind First, NodeKind Last>
struct Category : Node {
  using Node::Node;
  static bool classof(const Node* node) { return First <= node->kind && node->kind <= Last; }
};

using Domain = Category<NodeKind::NamedDomain, NodeKind::RangeDomain>;
using Term = Category<NodeKind::UndefLiteral, NodeKind::MatchTerm>;
using Rule = Category<NodeKind::SkipRule, NodeKind::SyncRule>;
using Pattern = Category<NodeKind::WildcardPattern, NodeKind::RegexPattern>;
using Decl = Category<NodeKind::UseDecl, NodeKind::AgentProgramDecl>;
using Command = Category<NodeKind::SetCommand, NodeKind::ExecBlockCommand>;

// The base of the one struct whose kind is `Kind`.
template <class Base, NodeKind Kind>
struct NodeOf : Base {
  NodeOf() : Base(Kind) {}
  static bool classof(const Node* node) { return node->kind == Kind; }
};

using Domains = std::vector<const Domain*>;
using Terms = std::vector<const Term*>;
using Rules = std::vector<const Rule*>;
using Patterns = std::vector<const Pattern*>;
using Decls = std::vector<const Decl*>;
using Commands = std::vector<const Command*>;

// A name as written. An AsmetaL variable keeps its "$". An optional name is empty when absent.
struct Name {
  std::string text;
  Span span;

  bool empty() const { return text.empty(); }
};
using Names = std::vector<Name>;

// `x`, `$x in Domain` or `x : TYPE`.
struct Parameter {
  Name name;
  const Domain* domain = nullptr;  // optional in CoreASM
};
using Parameters = std::vector<Parameter>;

// `x in range`.
struct Binder {
  Name variable;
  const Term* range = nullptr;
};
using Binders = std::vector<Binder>;

// `x = value` or `x : TYPE = value`.
struct Binding {
  Name variable;
  const Term* value = nullptr;
  const Domain* domain = nullptr;  // optional, CoreASM only
};
using Bindings = std::vector<Binding>;

// Owns the nodes of a tree side by side, so that freeing a deep tree does not recurse.
class Arena {
 public:
  template <class T>
  T* make(Span span) {
    auto node = std::make_unique<T>();
    T* result = node.get();
    result->span = span;
    nodes_.push_back(std::move(node));
    return result;
  }

 private:
  std::vector<std::unique_ptr<Node>> nodes_;
};

// The name of the node's struct, such as "ForallRule".
std::string_view kind_name(NodeKind kind);

}  // namespace asmc::ast
