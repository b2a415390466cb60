// A step that fails after writing in place, through registers and into a second buffer changes nothing.
// run: --steps 5
// exit: 3
// stderr: inconsistent
// stderr: pair(1)
asm failed_step
import StandardLibrary
signature:
  domain Index subsetof Integer
  controlled cell: Index -> Integer
  controlled pair: Integer -> Integer
  controlled total: Integer
  controlled tick: Integer
definitions:
  domain Index = {0 : 63}
  main rule r_main =
    seq
      forall $i in Index do cell($i) := (cell(63 - $i) + $i) mod 3
      total := 0
      while total < 10 do total := total + 1 + cell(total)
      tick := tick + 1
      par
        pair(1) := tick
        pair(3 - tick * tick + 2) := 0
      endpar
    endseq
default init s0:
  function cell($i in Index) = 0
  function tick = 0
