// However this program is linked, the model sees tiny numbers, and the program keeps its own mode.

#include <limits>

#include "Fading.h"

namespace {

bool sees_tiny_numbers() {
  const volatile double tiniest = std::numeric_limits<double>::denorm_min();
  return tiniest > 0;
}

}  // namespace

int main() {
  const bool saw_them = sees_tiny_numbers();
  Fading fading;
  return fading.run(1060) && fading.lit() && sees_tiny_numbers() == saw_them ? 0 : 1;
}
