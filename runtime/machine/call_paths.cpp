#include <asmc/call_paths.h>

#include <unordered_map>

namespace asmc::rt {
namespace {

constexpr CallPath kUnknown = ~CallPath{0};
/// Past this many paths, further calls go unnamed, so that memory stays bounded.
constexpr std::size_t kMostPaths = std::size_t{1} << 20U;
static_assert(kMostPaths < std::size_t{1} << kCallPathBits);

}  // namespace

struct CallPaths::Index : std::unordered_map<std::uint64_t, CallPath> {};

CallPaths::CallPaths() { links_.push({kNoCalls, kNoSite}); }

CallPaths::~CallPaths() { delete index_; }

CallPath CallPaths::find(CallPath outer, Site call) {
  if (index_ == nullptr) index_ = new Index;
  const std::uint64_t key = (std::uint64_t{outer} << 32U) | call;
  auto found = index_->find(key);
  if (found == index_->end()) {
    if (index_->size() == kMostPaths) return outer;
    found = index_->emplace(key, add(outer, call)).first;
  }
  const std::uint32_t place = place_of(outer, call);
  while (latest_.size() <= place) latest_.push({kUnknown, kNoCalls});
  latest_[place] = {outer, found->second};
  return found->second;
}

CallPath CallPaths::add(CallPath outer, Site call) {
  if (call == kNoSite) return outer;
  for (CallPath path = outer; path != kNoCalls; path = links_[path].outer) {
    if (links_[path].call == call) return path;
  }
  links_.push({outer, call});
  return links_.size() - 1;
}

}  // namespace asmc::rt
