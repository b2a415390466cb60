#include "runtime/services/sweep.h"

#include <algorithm>
#include <unordered_set>
#include <utility>
#include <vector>

#include "runtime/services/mail.h"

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

struct Garbage {
  Value caller;
  std::int64_t number;
};

void free_all(Mail& mail, std::vector<Garbage> garbage) {
  std::ranges::sort(garbage, [](const Garbage& left, const Garbage& right) {
    const int order = compare(left.caller, right.caller);
    return order != 0 ? order < 0 : left.number < right.number;
  });
  std::vector<std::int64_t> numbers;
  for (std::size_t index = 0; index < garbage.size(); ++index) {
    const auto& [caller, number] = garbage[index];
    const Value key[] = {caller, Word::small(mirrored(number))};
    mail.edit(mail.storage(MailFunction::Replies), key) = Value();
    numbers.push_back(number);
    if (index + 1 < garbage.size() && garbage[index + 1].caller == caller) continue;
    release(mail.edit(MailFunction::Handles, caller), {numbers.data(), numbers.size()});
    numbers.clear();
  }
}

}  // namespace

std::uint64_t sweep_replies(Machine& machine) {
  Mail mail(machine);
  const Storage& replies = mail.storage(MailFunction::Replies);
  std::vector<Slot> answered;
  for (Slot slot = replies.first_slot(); slot != replies.end_slot(); ++slot) {
    if (!replies.is_blank(slot)) answered.push_back(slot);
  }
  if (answered.empty()) return 0;

  Marking marking(replies);
  for (std::uint32_t function = 0; function < machine.info().functions.size(); ++function) {
    const Storage& storage = machine.storage(function);
    if (&storage != &replies) marking.visit_function(storage);
  }
  std::vector<Garbage> garbage;
  for (const Slot slot : answered) {
    if (marking.is_marked(slot)) continue;
    Value key[2];
    replies.arguments_of(slot, key);
    garbage.push_back({key[0], mirrored(key[1].integer())});
  }
  free_all(mail, std::move(garbage));
  return marking.cost();
}

}  // namespace asmc::rt::services
