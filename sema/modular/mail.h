// The hidden functions of services, which runtime/services/post_office.h mirrors.
#pragma once

#include <cstdint>
#include <string>

#include "sema/ir/model.h"

namespace asmc::sema::modular {

/// The functions that `Declarations::services` begins, in order.
enum class MailFunction : std::uint8_t {
  Module,  ///< Of an instance: its module's tag, or the source if the host implements it.
  Taken,   ///< Of a request: true once an `accept` of this move has shared it.
  Replies,
  Mailboxes,
};

void declare_mail(Model& model, FamilyId agents);

/// A function that holds an output for each request.
FunctionId add_output_function(Model& model, std::string name, Span span);

inline FunctionId mail_function(const Model& model, MailFunction function) {
  return {model.services->index + static_cast<std::uint32_t>(function)};
}

}  // namespace asmc::sema::modular
