#include "Bit.h"

int main() {
  Bit bit;
  bit.set_flip(true);
  return bit.step() && bit.lit() == true ? 0 : 1;
}
