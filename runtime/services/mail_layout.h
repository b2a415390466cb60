// How a mailbox is laid out as nested lists. Equal mailboxes have one layout: a request's age is
// its place in a list.
#pragma once

#include <asmc/mail.h>

#include <cstddef>
#include <cstdint>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {

/// A mailbox is a list of these lists.
enum class Part : std::uint8_t {
  Strands,    ///< Frames.
  Awaited,    ///< Handles.
  Open,       ///< A ticket, the server, the entry, the holders and the arguments.
  Answered,   ///< A ticket and the outputs. Those of a handle are in `Replies` instead.
  Callbacks,  ///< A ticket and a rule value.
  Pending,    ///< Keys.
  Program,    ///< Not a list: that of an only strand, if it is suspended.
};

/// For a `ValueRow`, a `Reply`, a `ValueStack` or `Items`.
template <class Values, class Out>
void lay_out_values(const Values& values, Out& out) {
  out.collect(Kind::List, [&] {
    for (std::size_t index = 0; index != values.size(); ++index) out.add(values[index]);
  });
}

template <class Out>
void lay_out_open_requests(Mailbox& mailbox, Out& out) {
  const auto add = [&](const Request& request) {
    out.collect(Kind::List, [&] {
      out.add(Word::small(request.ticket));
      out.add(request.server);
      out.add(request.entry);
      out.add(Word::small(request.holders));
      lay_out_values(request.arguments, out);
    });
  };
  for_each_request(mailbox, [&](const Request& request) {
    if (request.is_open && !is_answered(request)) add(request);
  });
  for (const Reply& reply : mailbox.handles.replies) {
    if (reply.is_open()) add(reply.request());
  }
}

template <class Out>
void lay_out_answers(Mailbox& mailbox, Out& out) {
  const auto add = [&](std::int64_t ticket, const auto& outputs) {
    out.collect(Kind::List, [&] {
      out.add(Word::small(ticket));
      lay_out_values(outputs, out);
    });
  };
  for_each_request(mailbox, [&](const Request& request) {
    if (is_answered(request)) add(request.ticket, request.outputs);
  });
  for_each_reply(mailbox, [&](const Reply& reply, std::int64_t ticket) {
    if (reply.is_answered()) add(ticket, Items());
  });
}

template <class Out>
void lay_out_callbacks(const Callbacks& callbacks, Out& out) {
  for (const Callback& callback : callbacks.all) {
    out.collect(Kind::List, [&] {
      out.add(Word::small(callback.request->ticket));
      if (callback.capture_count == 0) return out.add(callback.code);
      out.collect(Kind::Closure, [&] {
        out.add(callback.code);
        for (const Value& capture : callbacks.captures_of(callback)) out.add(capture);
      });
    });
  }
}

template <class Out>
void lay_out_key(const Request& request, Out& out) {
  if (request.ticket >= 0) return out.add(request.key);
  out.collect(Kind::Tuple, [&] {
    out.add(request.caller->agent);
    out.add(Word::small(request.ticket));
  });
}

/// Hands `out` each value by `add`, and has it `collect` what a function adds. The mailbox must not
/// be vacant.
template <class Out>
void lay_out(Mailbox& mailbox, Out& out) {
  const auto list = [&](auto add_items) { out.collect(Kind::List, add_items); };
  list([&] {
    list([&] {
      for (const Value& frame : mailbox.work.earlier) out.add(frame);
      if (!mailbox.work.frame.empty()) lay_out_values(mailbox.work.frame, out);
    });
    lay_out_values(mailbox.work.awaited.view(), out);
    list([&] { lay_out_open_requests(mailbox, out); });
    list([&] { lay_out_answers(mailbox, out); });
    list([&] { lay_out_callbacks(mailbox.callbacks, out); });
    list([&] {
      for (const Request* request : pending_requests(mailbox)) lay_out_key(*request, out);
    });
    mailbox.work.empty() ? out.add(kUndef) : out.add(mailbox.program);
  });
}

}  // namespace asmc::rt::services
