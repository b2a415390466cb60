#include "Door.h"

int main() {
  house::Door door;
  door.set_pushed(true);
  return door.step() && door.position() == house::Door::Position::OPEN ? 0 : 1;
}
