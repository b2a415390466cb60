// run: --steps 2 --trace - --show none
// run: --steps 3 --show none
// exit: 3
// stderr: inconsistent
asm try_catch
import StandardLibrary
signature:
  controlled round: Integer
  controlled slot: Integer -> Integer
  controlled caught: Integer -> Boolean
definitions:
  rule r_both($i in Integer, $other in Integer) = par slot($i) := 1  slot($i) := $other endpar
  main rule r_main = par
    round := round + 1
    switch round
      case 0: try r_both[0, 1] catch slot caught(0) := true
      case 1: par
        try r_both[1, 2] catch slot caught(1) := true
        try r_both[2, 2] catch slot(2) caught(2) := true
      endpar
      otherwise try r_both[3, 2] catch slot(2) caught(3) := true
    endswitch
  endpar
default init s0:
  function round = 0
