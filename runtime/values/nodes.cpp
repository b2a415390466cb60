// Making branches, and cutting and joining nodes.
#include "runtime/values/nodes.h"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

namespace asmc::rt {
namespace {

constexpr std::int32_t kUnusedEnd = std::numeric_limits<std::int32_t>::max();
/// No bits in the first half, and all in the second. A window onto it masks from any child on.
constexpr auto kStep = [] {
  std::array<std::int32_t, 2 * Branch::kFanOut> masks{};
  std::fill(masks.begin() + Branch::kFanOut, masks.end(), -1);
  return masks;
}();

std::span<const Value> children_of(const Block& node) {
  const auto& branch = static_cast<const Branch&>(node);
  return {&branch.child(0), branch.width};
}

Value slice_leaf(Kind kind, const Value& node, std::size_t begin, std::size_t count) {
  const Block& leaf = block_of(node);
  if (leaf.is_flat()) {
    return count > kLeafSize ? window_onto(node, leaf.begin() + begin, count)
                             : copy_block(leaf, leaf.words().subspan(begin, count), {});
  }
  const auto& bits = static_cast<const BitLeaf&>(leaf);
  Block& members = *allocate_block(kind, count);
  Value flat = Value::adopt(&members);
  bits.copy_members(begin, {members.slots(), count});
  members.set_items(members.slots(), count);
  return count > kLeafSize ? BitLeaf::make(kind, bits.base, members.words()) : std::move(flat);
}

/// Nodes of one height, in their order.
class Row {
 public:
  explicit Row(Kind kind) : kind_(kind) {}

  void add(std::span<const Value> nodes) {
    for (const Value& node : nodes) {
      if (!nodes_.empty() && should_merge(block_of(nodes_.back()), block_of(node))) {
        nodes_.back() = merge_nodes(kind_, block_of(nodes_.back()), block_of(node));
      } else {
        nodes_.push_back(node);
      }
    }
  }
  std::span<const Value> nodes() const { return nodes_; }

  /// One branch over them, or two if they are too many.
  Row parents() const {
    Row above(kind_);
    const std::size_t half = nodes_.size() > Branch::kFanOut ? nodes_.size() / 2 : 0;
    if (half > 0) above.nodes_.push_back(Branch::make(kind_, nodes().first(half)));
    above.nodes_.push_back(Branch::make(kind_, nodes().subspan(half)));
    return above;
  }

 private:
  Kind kind_;
  std::vector<Value> nodes_;
};

/// One or two nodes of the height of the taller, with the items of both.
Row join_along_seam(Kind kind, const Value& left, const Value& right) {
  const std::uint32_t height = std::max(height_of(block_of(left)), height_of(block_of(right)));
  const auto open = [&](const Value& node) {
    const bool is_opened = height > 0 && height_of(block_of(node)) == height;
    return is_opened ? children_of(block_of(node)) : std::span(&node, 1);
  };
  const std::span<const Value> firsts = open(left);
  const std::span<const Value> seconds = open(right);
  Row row(kind);
  if (height == 0) {
    row.add(firsts);
    row.add(seconds);
    return row;
  }
  row.add(firsts.first(firsts.size() - 1));
  row.add(join_along_seam(kind, firsts.back(), seconds.front()).nodes());
  row.add(seconds.subspan(1));
  return row.parents();
}

}  // namespace

Value Branch::make(Kind kind, std::span<const Value> children) {
  Branch& branch = *allocate_as<Branch>(Form::Branch, kind);
  std::ranges::fill(branch.ends, kUnusedEnd);
  branch.width = 0;
  branch.height = height_of(block_of(children.front())) + 1;
  branch.splice(0, 0, children);
  branch.size = static_cast<std::uint32_t>(branch.ends[branch.width - 1]);
  return Value::adopt(&branch);
}

void Branch::splice(std::size_t first, std::size_t count, std::span<const Value> nodes) {
  release({children + first, count});
  const auto shift = [&](auto* array) {
    __builtin_memmove(static_cast<void*>(array + first + nodes.size()), array + first + count,
                      (width - first - count) * sizeof *array);
  };
  shift(children);
  shift(keys);
  shift(ends);
  width = static_cast<std::uint32_t>(width - count + nodes.size());
  std::fill(ends + width, ends + kFanOut, kUnusedEnd);
  for (const Value& node : nodes) {
    children[first] = Value(node).release();
    ends[first] = static_cast<std::int32_t>(start_of(first) + block_of(node).size);
    note_key(first++);
  }
}

void Branch::note_growth(std::size_t child, std::int32_t growth) {
  // Over all of them and without a jump, so that it is vectorised.
  const std::int32_t* const from_child = kStep.data() + kFanOut - child;
  const std::int32_t* const from_width = kStep.data() + kFanOut - width;
#pragma GCC unroll 8
  for (std::size_t index = 0; index != kFanOut; ++index)
    ends[index] += growth & (from_child[index] ^ from_width[index]);
  size += static_cast<std::uint32_t>(growth);
}

void Branch::note_key(std::size_t index) {
  const Block& node = block_of(child(index));
  if (node.form == Form::Branch) {
    keys[index] = static_cast<const Branch&>(node).keys[0];
  } else if (node.form == Form::Bits) {
    keys[index] = static_cast<const BitLeaf&>(node).member_at(0);
  } else {
    keys[index] = kind == Kind::Map ? key_of_pair(*node.begin()) : *node.begin();
  }
}

Value slice_node(Kind kind, const Value& node, std::size_t begin, std::size_t end) {
  const Block& block = block_of(node);
  if (end - begin == block.size) return node;
  if (block.form != Form::Branch) return slice_leaf(kind, node, begin, end - begin);
  const auto& branch = static_cast<const Branch&>(block);
  Value parts[Branch::kFanOut];
  std::size_t count = 0;
  for (std::size_t child = branch.child_at(begin); begin < end; ++child) {
    const std::size_t start = branch.start_of(child);
    const std::size_t stop = std::min(end, branch.start_of(child + 1));
    parts[count++] = slice_node(kind, branch.child(child), begin - start, stop - start);
    begin = stop;
  }
  return Branch::make(kind, {parts, count});
}

Value join_nodes(Kind kind, const Value& left, const Value& right) {
  Value root = Branch::make(kind, join_along_seam(kind, left, right).nodes());
  lower_root(root);
  return root;
}

bool is_thin(const Block& node) {
  return node.form == Form::Branch ? children_of(node).size() <= Branch::kFanOut / 4
                                   : node.size <= kLeafSize / 4;
}

bool should_merge(const Block& left, const Block& right) {
  if (!is_thin(left) && !is_thin(right)) return false;
  if (left.form == Form::Branch) {
    return children_of(left).size() + children_of(right).size() <= Branch::kFanOut;
  }
  return left.is_flat() && right.is_flat() && left.size + right.size <= kLeafSize;
}

Value merge_nodes(Kind kind, const Block& left, const Block& right) {
  if (left.is_flat()) {
    Value leaf = copy_block(left, left.words(), {.back = right.size});
    append_copies(block_of(leaf), right, right.words());
    return leaf;
  }
  Value all[Branch::kFanOut];
  Value* end =
      std::ranges::copy(children_of(right), std::ranges::copy(children_of(left), all).out).out;
  return Branch::make(kind, {all, end});
}

void lower_root(Value& root) {
  while (block_of(root).form == Form::Branch && children_of(block_of(root)).size() == 1) {
    root = children_of(block_of(root)).front();
  }
}

}  // namespace asmc::rt
