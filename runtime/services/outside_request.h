// A request that no agent sends, but the program around the model, between steps.
#pragma once

#include <asmc/engine.h>
#include <asmc/mail.h>

#include <cstddef>

namespace asmc::rt::services {

class OutsideRequest {
 public:
  explicit OutsideRequest(Engine& engine) : engine_(engine) {}
  OutsideRequest(const OutsideRequest&) = delete;
  OutsideRequest& operator=(const OutsideRequest&) = delete;
  /// Withdraws the request if it is still pending. If it is being served, the answer is dropped.
  ~OutsideRequest();

  /// The rule must send one request, and do nothing else.
  Outcome send(Entry rule, Items arguments);
  bool is_answered() const { return request_ != nullptr && !request_->is_open; }
  const Value& output(std::size_t index) const { return request_->outputs[index]; }

 private:
  Engine& engine_;
  Request* request_ = nullptr;
};

}  // namespace asmc::rt::services
