// Exclusive guards are fused, so their updates of one location need no check against each other.
// has: commit unlogged last
// lacks: checked
// lacks: via log
asm guards
import StandardLibrary
signature:
  enum domain Light = {RED | AMBER | GREEN}
  controlled light: Light
  controlled cars: Integer
definitions:
  main rule r_main =
    par
      if light = RED and cars > 0 then light := GREEN endif
      if light = GREEN then par light := AMBER  cars := 0 endpar endif
      if light = AMBER then par light := RED  cars := 3 endpar endif
    endpar
default init s0:
  function light = RED
  function cars = 1
