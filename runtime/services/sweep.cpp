#include "runtime/services/sweep.h"

#include <asmc/library/handles.h>

#include <algorithm>
#include <unordered_set>
#include <utility>
#include <vector>

#include "runtime/services/mail_layout.h"
#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

/// Marks the replies that can be reached from the rest of the state, or from such a reply.
///
/// It also counts the values of the state as a saved run has it. That count decides when tickets
/// are free again, so it must not depend on how a run keeps them.
class Marking {
 public:
  explicit Marking(const PostOffice& office) : office_(office) {}

  void add_function(const Storage& function) {
    const std::uint32_t arity = function.layout().arity;
    for (Slot slot = function.first_slot(); slot != function.end_slot(); ++slot) {
      if (const Value value = function.load(slot); value.is_undef() || value.is_unset()) continue;
      if (slot >= 0) {
        count_ += arity;
      } else {
        add_arguments(function, slot);
      }
      if (function.layout().encoding == Encoding::Boxed) {
        // Not a copy, which would make it look shared.
        add(static_cast<const Value*>(function.dense_cells())[slot]);
      } else {
        ++count_;
      }
    }
  }

  void add_mailbox(Mailbox& mailbox) {
    if (is_vacant(mailbox)) return;
    add(mailbox.agent);
    lay_out(mailbox, *this);
  }

  void add(Word /*word*/) { ++count_; }
  void add(const Value& value) {
    ++count_;
    if (value.holds_items()) open_once(value);
  }
  template <class AddItems>
  void collect(Kind /*kind*/, AddItems add_items) {
    ++count_;
    add_items();
  }

  /// Follows all that has been added, and gives the count.
  std::uint64_t finish() {
    while (!open_.empty()) {
      const Value value = open_.pop();
      for (const Value& item : items(value)) add(item);
      if (is_handle(value)) mark(office_.find_reply(value));
    }
    return count_;
  }

 private:
  void add_arguments(const Storage& function, Slot slot) {
    arguments_.resize(function.layout().arity);
    function.arguments_of(slot, arguments_.data());
    for (const Value& argument : arguments_) add(argument);
  }

  void open_once(const Value& value) {
    if (value.object()->references == 1 || shared_.insert(value.object()).second) open_.push(value);
  }

  void mark(Reply* reply) {
    if (reply == nullptr || !reply->is_answered()) {
      // All the missing replies are one undef.
      if (!std::exchange(has_missed_reply_, true)) add(kUndef);
    } else if (reply->mark()) {
      lay_out_values(*reply, *this);
    }
  }

  const PostOffice& office_;
  Buffer<Value> open_;
  std::vector<Value> arguments_;
  std::unordered_set<const Object*> shared_;
  bool has_missed_reply_ = false;
  std::uint64_t count_ = 0;
};

std::uint64_t mark_replies(const PostOffice& office) {
  const Machine& machine = office.machine();
  Marking marking(office);
  for (std::uint32_t function = 0; function < machine.info().functions.size(); ++function) {
    const Storage& storage = machine.storage(function);
    const bool is_copy = &storage == &office.storage(MailFunction::Replies) ||
                         &storage == &office.storage(MailFunction::Mailboxes);
    if (!is_copy) marking.add_function(storage);
  }
  office.for_each_mailbox([&](Mailbox& mailbox) { marking.add_mailbox(mailbox); });
  return marking.finish();
}

void remove_garbage_from_state(const PostOffice& office, Mailbox& mailbox) {
  for_each_reply(mailbox, [&](const Reply& reply, std::int64_t ticket) {
    const Value key[] = {mailbox.agent, Word::small(ticket)};
    if (reply.is_garbage()) office.exchange(office.storage(MailFunction::Replies), key, {});
  });
}

void free_garbage(Handles& handles) {
  std::uint32_t number = 0;
  for (Reply& reply : handles.replies) {
    if (reply.is_garbage()) {
      reply.free();
      handles.holes.add(number);
    } else {
      reply.unmark();
    }
    ++number;
  }
}

}  // namespace

bool has_replies(const PostOffice& office) {
  bool has_any = false;
  office.for_each_mailbox([&](const Mailbox& mailbox) {
    has_any = has_any || std::ranges::any_of(mailbox.handles.replies, &Reply::is_answered);
  });
  return has_any;
}

std::uint64_t sweep_replies(PostOffice& office) {
  const std::uint64_t count = mark_replies(office);
  office.for_each_mailbox([&](Mailbox& mailbox) {
    if (office.state_has_replies) remove_garbage_from_state(office, mailbox);
    free_garbage(mailbox.handles);
  });
  return count;
}

}  // namespace asmc::rt::services
