// Time by rule, from a build in which each rule says when it is running.
#pragma once

#include <asmc/machine.h>

#include <atomic>
#include <cstdint>
#include <string>
#include <thread>
#include <vector>

namespace asmc::rt {

/// Samples for each coverage point, and last for none of them.
using Samples = std::vector<std::uint64_t>;

/// Looks at a machine from another thread, for as long as it lives.
class Sampler {
 public:
  Sampler(const Machine& machine, Samples& samples);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler();

 private:
  std::atomic<bool> stops_ = false;
  std::thread thread_;
};

// The rules that took the most come first.

std::string profile_table(const ModelInfo& model, const Samples& samples);
std::string profile_json(const ModelInfo& model, const Samples& samples);

}  // namespace asmc::rt
