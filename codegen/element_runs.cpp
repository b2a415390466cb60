#include "codegen/element_runs.h"

#include <string>
#include <variant>

#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

constexpr std::size_t kMostUnrolledRounds = 8;
constexpr std::size_t kLargestUnrolledLoop = 256;
constexpr std::size_t kFewestCasesToUnroll = 3;

const sema::Element* element_of(const Node& node) {
  return node.kind == Kind::Constant ? std::get_if<sema::Element>(&node.constant) : nullptr;
}

bool tests_for_case(const Node& node, loops::VariableId variable) {
  return node.is(loops::op::kWordEqual) && node.children[0].kind == Kind::Variable &&
         node.children[0].variable == variable && element_of(node.children[1]) != nullptr;
}

// Each copy of a body that tells its element's cases apart keeps only one of them.
bool is_worth_unrolling(const Body& body, const Node& loop) {
  const std::size_t rounds = run_length(body, loop);
  if (rounds == 0 || rounds > kMostUnrolledRounds || !has_at_most(loop, kLargestUnrolledLoop)) {
    return false;
  }
  std::size_t cases = 0;
  bool is_innermost = true;
  walk(loop.children[1], [&](const Node& node) {
    if (tests_for_case(node, loop.variable)) ++cases;
    is_innermost = is_innermost && !is_worth_unrolling(body, node);
  });
  return cases >= kFewestCasesToUnroll && is_innermost;
}

}  // namespace

std::size_t run_length(const Body& body, const Node& loop) {
  if (loop.kind != Kind::ForEach || loop.children[0].kind != Kind::Pooled ||
      form_of(body.program.variables[loop.variable].shape) != Form::Word ||
      !body.is_read(loop.variable)) {
    return 0;
  }
  const Node& members = body.program.pool[loop.children[0].index];
  if (!members.is(loops::op::kMakeSet) && !members.is(loops::op::kMakeList)) return 0;
  const sema::Element* previous = nullptr;
  for (const Node& member : members.children) {
    const sema::Element* element = element_of(member);
    if (element == nullptr ||
        (previous != nullptr && *element != sema::Element{previous->family, previous->index + 1})) {
      return 0;
    }
    previous = element;
  }
  return members.children.size();
}

void open_run(Body& body, const Node& loop) {
  const Node& first = body.program.pool[loop.children[0].index].children.front();
  const std::size_t rounds = run_length(body, loop);
  const std::string offset = body.names.claim("offset");
  if (is_worth_unrolling(body, loop)) body.code.line("#pragma GCC unroll ", rounds);
  body.code.open("for (std::int64_t ", offset, " = 0; ", offset, " < ", rounds, "; ++", offset,
                 ")");
  body.code.line(body.declare(loop.variable), " = {", body.unit.bits(first.constant), " + ", offset,
                 "};");
}

}  // namespace asmc::codegen
