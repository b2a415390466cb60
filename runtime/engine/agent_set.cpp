#include "runtime/engine/agent_set.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace asmc::rt {
namespace {

constexpr std::ptrdiff_t kBlockLimit = 512;

auto place_in(std::vector<ActiveAgent>& block, const Value& agent) {
  return std::partition_point(block.begin(), block.end(), [&](const ActiveAgent& member) {
    return compare(member.agent, agent) < 0;
  });
}

}  // namespace

const ActiveAgent& AgentSet::operator[](std::size_t position) const {
  auto block = blocks_.begin();
  for (; position >= block->size(); ++block) position -= block->size();
  return (*block)[position];
}

std::vector<AgentSet::Block>::iterator AgentSet::block_for(const Value& agent) {
  return std::partition_point(blocks_.begin(), blocks_.end() - 1, [&](const Block& block) {
    return compare(block.back().agent, agent) < 0;
  });
}

ActiveAgent* AgentSet::find(const Value& agent) {
  if (blocks_.empty()) return nullptr;
  Block& block = *block_for(agent);
  const auto place = place_in(block, agent);
  return place != block.end() && place->agent == agent ? &*place : nullptr;
}

const ActiveAgent* AgentSet::after(const Value& agent) const {
  const auto is_passed = [&](const ActiveAgent& member) {
    return compare(member.agent, agent) <= 0;
  };
  const auto block = std::partition_point(
      blocks_.begin(), blocks_.end(), [&](const Block& each) { return is_passed(each.back()); });
  if (block == blocks_.end()) return nullptr;
  return &*std::partition_point(block->begin(), block->end(), is_passed);
}

void AgentSet::insert_or_assign(const Value& agent, Value program) {
  if (blocks_.empty()) blocks_.emplace_back();
  const auto block = block_for(agent);
  const auto place = place_in(*block, agent);
  if (place != block->end() && place->agent == agent) {
    place->program = std::move(program);
    return;
  }
  block->insert(place, {agent, std::move(program)});
  ++size_;
  if (std::ssize(*block) < kBlockLimit) return;
  Block upper(std::move_iterator(block->begin() + kBlockLimit / 2),
              std::move_iterator(block->end()));
  block->resize(kBlockLimit / 2);
  blocks_.insert(block + 1, std::move(upper));
}

void AgentSet::erase(const Value& agent) {
  if (blocks_.empty()) return;
  const auto block = block_for(agent);
  const auto place = place_in(*block, agent);
  if (place == block->end() || place->agent != agent) return;
  block->erase(place);
  --size_;
  if (block->empty()) blocks_.erase(block);
}

void AgentSet::clear() {
  blocks_.clear();
  size_ = 0;
}

}  // namespace asmc::rt
