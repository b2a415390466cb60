#include "runtime/services/sweep.h"

#include <unordered_set>
#include <utility>
#include <vector>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

/// Finds the replies that can be reached from the rest of the state, or from such a reply.
class Marking {
 public:
  explicit Marking(const Storage& replies) : replies_(replies) {}

  void visit_function(const Storage& function) {
    std::vector<Value> arguments(function.layout().arity);
    for (Slot slot = function.first_slot(); slot != function.end_slot(); ++slot) {
      const Value value = function.load(slot);
      if (value.is_undef() || value.is_unset()) continue;
      function.arguments_of(slot, arguments.data());
      for (const Value& argument : arguments) visit(argument);
      visit(value);
    }
  }

  bool is_marked(Slot reply) const { return marked_.contains(reply); }
  std::uint64_t cost() const { return cost_; }

 private:
  void visit(const Value& root) {
    note(root);
    while (!open_.empty()) {
      const Value value = std::move(open_.back());
      open_.pop_back();
      for (const Value& item : items(value)) note(item);
      if (!is_handle(value)) continue;
      const Slot reply = replies_.find(handle_key(value));
      if (marked_.insert(reply).second) note(replies_.load(reply));
    }
  }

  void note(const Value& value) {
    ++cost_;
    if (!value.holds_items()) return;
    if (value.object()->references == 1 || shared_.insert(value.object()).second) {
      open_.push_back(value);
    }
  }

  const Storage& replies_;
  std::vector<Value> open_;
  std::unordered_set<const Object*> shared_;
  std::unordered_set<Slot> marked_;
  std::uint64_t cost_ = 0;
};

}  // namespace

bool has_replies(const PostOffice& office) {
  const Storage& replies = office.storage(MailFunction::Replies);
  for (Slot slot = replies.first_slot(); slot != replies.end_slot(); ++slot) {
    if (!replies.is_blank(slot)) return true;
  }
  return false;
}

Swept sweep_replies(PostOffice& office) {
  const Machine& machine = office.machine();
  Storage& replies = office.storage(MailFunction::Replies);
  Marking marking(replies);
  for (std::uint32_t function = 0; function < machine.info().functions.size(); ++function) {
    const Storage& storage = machine.storage(function);
    if (&storage != &replies) marking.visit_function(storage);
  }
  Swept swept{.cost = marking.cost()};
  for (Slot slot = replies.first_slot(); slot != replies.end_slot(); ++slot) {
    if (replies.is_blank(slot) || marking.is_marked(slot)) continue;
    Value key[2];
    replies.arguments_of(slot, key);
    office.exchange(replies, key, {});
    Request& request = office.request_of(key);
    request.answered = Moment::Never;
    free_ticket(request);
    swept.has_freed = true;
  }
  return swept;
}

}  // namespace asmc::rt::services
