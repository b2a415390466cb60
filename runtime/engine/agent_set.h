// The agents that can move, in ascending order.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace asmc::rt {

struct ActiveAgent {
  Value agent;
  Value program;
  /// The scheduler's epoch in which it last moved to no effect.
  std::uint64_t quiet_in = 0;
};

/// A sorted list cut into short blocks. The order depends on the members alone, so equal states are
/// scheduled alike, and yet a change costs little among very many agents.
class AgentSet {
 public:
  std::size_t size() const { return size_; }
  const ActiveAgent& operator[](std::size_t position) const;
  /// Null if it is not there.
  ActiveAgent* find(const Value& agent);
  /// The least agent above this one, or null.
  const ActiveAgent* after(const Value& agent) const;

  void insert_or_assign(const Value& agent, Value program);
  void erase(const Value& agent);
  void clear();

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Block& block : blocks_) {
      for (const ActiveAgent& member : block) visit(member);
    }
  }

 private:
  using Block = std::vector<ActiveAgent>;

  /// The block in which the agent is, or would be. There must be a block.
  std::vector<Block>::iterator block_for(const Value& agent);

  /// None is empty.
  std::vector<Block> blocks_;
  std::size_t size_ = 0;
};

}  // namespace asmc::rt
