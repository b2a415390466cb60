// What a move does to a request, until the step fires; see mail.h.
#pragma once

#include <cstdint>

namespace asmc::rt::services {

struct Request;

enum class MessageKind : std::uint8_t {
  Serve,  ///< A Take and its Answer.
  Answer,
  Send,
  Take,     ///< By the only accept that can. The request has left its queue already.
  Called,   ///< The caller has begun the callbacks that were due.
  Share,    ///< By one of any number of parallel accepts.
  Release,  ///< One of those has finished.
  Collect,  ///< The outputs are in functions.
  Stir,     ///< An agent has resumed its work, or has come to wait for a handle.
};

struct Message {
  Request* request;
  MessageKind kind;
};

}  // namespace asmc::rt::services
