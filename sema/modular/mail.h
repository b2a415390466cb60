// The layout of requests and of the functions that hold them, which runtime/services/mail.h
// mirrors.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "sema/model.h"

namespace asmc::sema::modular {

/// The functions that `Declarations::services` begins, in order.
enum class MailFunction : std::uint8_t {
  Module,  ///< Of an instance: its module's tag, or the source if the host implements it.
  Taken,   ///< Of a position in a queue: true once an `accept` of this move has taken the request.
  Pending,
  InService,
  Inbox,
  Replies,
  Tickets,
  Handles,
  Work,
  Callbacks,
};

void declare_mail(Model& model, FamilyId agents);

/// A function that holds an output for each request, by the request's key.
FunctionId add_output_function(Model& model, std::string name, Span span);

inline FunctionId mail_function(const Model& model, MailFunction function) {
  return {model.services->index + static_cast<std::uint32_t>(function)};
}

/// The positions in the list that is a request. Its arguments follow.
using RequestItem = std::size_t;
inline constexpr RequestItem kCaller = 0;
inline constexpr RequestItem kTicket = 1;
inline constexpr RequestItem kServer = 2;
inline constexpr RequestItem kEntry = 3;
inline constexpr RequestItem kKey = 4;
inline constexpr RequestItem kFirstArgument = 5;

}  // namespace asmc::sema::modular
