#include "tools/verify/reductions/rivalry.h"

#include <asmc/machine.h>

#include <algorithm>

#include "runtime/services/post_office.h"
#include "runtime/values/walk.h"
#include "tools/verify/dictionary.h"

namespace asmc::rt::verify {
namespace {

/// A mailbox as the state holds it. Saved runs fix this encoding; see mail_state.cpp.
class MailboxView {
 public:
  explicit MailboxView(const Value& encoding) : parts_(flat_items(encoding)) {}

  /// Of each request that it has sent and that is still open, a list with a ticket and a server.
  Items open_requests() const { return flat_items(parts_[kOpen]); }
  /// Whether nothing but the answer to its only request can make its agent do anything.
  bool sleeps_on_one_request() const {
    const auto is_empty = [&](std::size_t part) { return items(parts_[part]).empty(); };
    return open_requests().size() == 1 && items(open_requests()[0])[0].integer() >= 0 &&
           !is_empty(kStrands) && is_empty(kAwaited) && is_empty(kAnswered) && is_empty(kCallbacks);
  }

 private:
  static constexpr std::size_t kStrands = 0;
  static constexpr std::size_t kAwaited = 1;
  static constexpr std::size_t kOpen = 2;
  static constexpr std::size_t kAnswered = 3;
  static constexpr std::size_t kCallbacks = 4;

  Items parts_;
};

void narrow(std::optional<std::uint32_t>& ownership, std::uint32_t owned) {
  ownership = ownership.value_or(owned) & owned;
}

}  // namespace

Rivalry::Rivalry(const Machine& machine)
    : machine_(machine),
      info_(*machine.info().independence),
      conduct_of_(machine.info().codes.size(), kNone) {
  for (const ConductInfo& conduct : info_.conducts) {
    if (conduct.program != kNone) {
      conduct_of_[conduct.program] = static_cast<std::uint32_t>(bearings_.size());
    }
    std::vector<Bearing>& bearings = bearings_.emplace_back();
    for (const AccessInfo& mark : info_.marks) {
      Bearing& bearing = bearings.emplace_back();
      for (const AccessInfo& access : conduct.accesses) {
        if (access.resource != mark.resource) continue;
        if (access.writes == mark.writes) narrow(bearing.makes, access.owned);
        if (access.writes || mark.writes) narrow(bearing.disturbs, access.owned);
      }
    }
  }
}

void Rivalry::add_conduct(Word program, std::vector<std::uint32_t>& conducts) const {
  if (!program.has(Word::Tag::Code) || program.index() >= conduct_of_.size()) return;
  if (conduct_of_[program.index()] != kNone) conducts.push_back(conduct_of_[program.index()]);
}

void Rivalry::survey(std::span<const Mover> movers) {
  movers_ = movers;
  conducts_.resize(movers.size());
  for (std::size_t index = 0; index < movers.size(); ++index) {
    std::vector<std::uint32_t>& conducts = conducts_[index];
    conducts.clear();
    if (info_.conducts[0].program == kNone) conducts.push_back(0);
    walk(movers[index].program, [&](const Value& part) { add_conduct(part.word(), conducts); });
  }
  entangled_.clear();
  if (machine_.info().services != kNone) read_mailboxes();
}

void Rivalry::read_mailboxes() {
  const Storage& mailboxes = machine_.storage(
      machine_.info().services + static_cast<std::uint32_t>(services::MailFunction::Mailboxes));
  for (const Binding& binding : contents_of(mailboxes)) {
    const MailboxView mailbox(binding.value);
    const Value& agent = binding.arguments[0];
    if (!mailbox.open_requests().empty()) entangled_.push_back(agent);
    if (!mailbox.sleeps_on_one_request()) {
      for (const Value& request : mailbox.open_requests()) entangled_.push_back(items(request)[1]);
    }
    const auto mover = std::ranges::find(movers_, agent, &Mover::agent);
    if (mover == movers_.end()) continue;
    std::vector<std::uint32_t>& conducts =
        conducts_[static_cast<std::size_t>(mover - movers_.begin())];
    walk(binding.value, [&](const Value& part) { add_conduct(part.word(), conducts); });
  }
}

// Under a main rule a binding that does not meet the guard yet is a rival too.
bool Rivalry::is_disturbed(std::size_t mover, std::size_t mark) const {
  Ownership own;
  for (const std::uint32_t conduct : conducts_[mover]) {
    if (const Ownership makes = bearings_[conduct][mark].makes) narrow(own, *makes);
  }
  const auto disturbs = [&](std::uint32_t conduct) {
    const Ownership theirs = bearings_[conduct][mark].disturbs;
    return theirs && (*theirs & own.value_or(0)) == 0;
  };
  if (machine_.info().scheduling.agents == kNone) return disturbs(0);
  for (std::size_t rival = 0; rival < movers_.size(); ++rival) {
    if (rival != mover && std::ranges::any_of(conducts_[rival], disturbs)) return true;
  }
  return false;
}

bool Rivalry::is_independent(std::size_t mover) const {
  const Bits marks = movers_[mover].marks;
  if (!test_bit(marks, 0) || std::ranges::count(entangled_, movers_[mover].agent) > 0) return false;
  for (std::size_t mark = 1; mark < info_.marks.size(); ++mark) {
    if (!test_bit(marks, mark)) continue;
    if (info_.marks[mark].resource == kNone || is_disturbed(mover, mark)) return false;
  }
  return true;
}

}  // namespace asmc::rt::verify
