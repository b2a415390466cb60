// A program that is linked with -Ofast or -ffast-math takes the tiniest numbers for zero.
#pragma once

#include <cfenv>
#include <limits>
#include <optional>

namespace asmc::rt {

/// While it lives, this thread computes with them all the same. The host then gets its mode back.
class StandardArithmetic {
 public:
  StandardArithmetic() {
    // Asking for the mode would take longer than a small model's step.
    const volatile double tiniest = std::numeric_limits<double>::denorm_min();
    if (tiniest > 0) return;
    std::fegetenv(&of_host_.emplace());
    std::fesetenv(FE_DFL_ENV);
  }
  StandardArithmetic(const StandardArithmetic&) = delete;
  StandardArithmetic& operator=(const StandardArithmetic&) = delete;
  ~StandardArithmetic() {
    if (of_host_) std::fesetenv(&*of_host_);
  }

 private:
  std::optional<std::fenv_t> of_host_;
};

}  // namespace asmc::rt
