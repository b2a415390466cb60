// Rounds of a loop may update one location, as long as they agree.
// run: --steps 9
// exit: 3
// stderr: step 4: inconsistent updates of mark(1): one sets it to 3, another sets it to 4
asm loop_clash
import StandardLibrary
signature:
  controlled mark: Integer -> Integer
  controlled tick: Integer
definitions:
  main rule r_main =
    par
      mark(2) := tick
      forall $i in {0 : 8} do mark($i mod 3) := if $i = 7 and tick = 3 then 4 else tick endif
      tick := tick + 1
    endpar
default init s0:
  function tick = 0
