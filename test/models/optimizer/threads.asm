// A large forall gives the same result on several threads, and the same fault: that of its first round
// to fail.
// run: --steps 3 --show none
// run: --steps 3 --show none --threads 3
// run: --steps 9 --show none --threads 3
// exit: 3
// stderr: division of 20 by zero
asm threads
import StandardLibrary
signature:
  domain Side subsetof Integer
  controlled heat: Prod(Side, Side) -> Integer
  controlled tick: Integer
  controlled shown: Integer
definitions:
  domain Side = {0 : 199}
  main rule r_main =
    par
      forall $x in Side, $y in Side do
        heat($x, $y) := (heat($y, $x) * 3 + idiv($x, if $x >= 20 then 4 - tick else 1 endif)) mod 251
      shown := print(heat(7, 190), heat(150, 3))
      tick := (tick + 1) mod 10
    endpar
default init s0:
  function heat($x in Side, $y in Side) = ($x * 5 + $y) mod 251
  function tick = 0
