// Moves parts of a very large routine into routines of their own, since the C++ compiler's time
// grows faster than a function's size, and separate functions compile in parallel:
//
//   par p1 ... p1000
//   par (call part1) ... (call part20)
//
// The parts of a long sequence are grouped into shorter sequences, each of which is one part.
// The calls have no site, so no chain of calls shows them.

#include <algorithm>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool commits_for_an_outer_seq(const Node& node) {
  if (node.kind == Kind::Seq || node.kind == Kind::Trial) return false;
  return node.kind == Kind::Commit || std::ranges::any_of(node.children, commits_for_an_outer_seq);
}

class Splitter {
 public:
  Splitter(Program& program, RoutineId routine)
      : program_(program), name_(program.routines[routine].name + " part") {}

  // Gives the size that is left.
  std::size_t split(Node& node) {
    std::vector<std::size_t> sizes;
    std::size_t total = 1;
    for (Node& child : node.children) total += sizes.emplace_back(split(child));
    if (total <= program_.thresholds.largest_part ||
        (node.kind != Kind::Par && node.kind != Kind::If))
      return total;
    if (node.kind == Kind::Par) {
      group(node, sizes);
    } else {
      for (std::size_t index = 1; index < sizes.size(); ++index) {
        if (sizes[index] >= program_.thresholds.smallest_part &&
            can_outline(node.children[index], program_))
          outline(node.children[index]);
      }
    }
    return count_nodes(node);
  }

 private:
  void outline(Node& node) {
    const std::vector<VariableId> free = free_variables(node, program_);
    const bool is_sequential = commits_for_an_outer_seq(node);
    if (is_sequential) node = Build{}.node(Kind::Seq, nodes(std::move(node)));
    const RoutineId part = outline_routine(program_, name_, std::move(node), free);
    node = Build{}.call(part, Build{}.variables(free));
    if (is_sequential) node = Build{}.commit(std::move(node));
  }

  void group(Node& par, const std::vector<std::size_t>& sizes) {
    std::vector<Node> children = std::exchange(par.children, {});
    Node run = Build{}.skip();
    std::size_t size = 0;
    const auto end_run = [&] {
      if (std::exchange(size, 0) >= program_.thresholds.smallest_part) outline(run);
      if (!run.is_skip()) par.children.push_back(std::exchange(run, Build{}.skip()));
    };
    for (std::size_t index = 0; index < children.size(); ++index) {
      if (!can_outline(children[index], program_)) {
        end_run();
        par.children.push_back(std::move(children[index]));
        continue;
      }
      if (size + sizes[index] > program_.thresholds.largest_part) end_run();
      run.children.push_back(std::move(children[index]));
      size += sizes[index];
    }
    end_run();
  }

  Program& program_;
  std::string name_;
};

}  // namespace

void split_large_routines(Program& program) {
  for (const RoutineId id : program.routines.ids()) {
    if (count_nodes(program.routines[id].body) <= program.thresholds.largest_routine) continue;
    Node body = std::move(program.routines[id].body);
    Splitter(program, id).split(body);
    program.routines[id].body = std::move(body);
  }
}

}  // namespace asmc::loops
