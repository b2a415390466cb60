// A constant is there from the start, and a small domain is filled. Other initial values stay lazy, and
// one that is chosen is remembered.
// lacks: or_else (read tick
// has: rule fill square@
// lacks: or_else (read square
// has: or_else (read double
// has: cache/0: undef | int 3..7
asm initial_values
import StandardLibrary
signature:
  domain Digit subsetof Integer
  controlled tick: Digit
  controlled square: Digit -> Integer
  controlled double: Integer -> Integer
  controlled lucky: Integer
  controlled sum: Integer
definitions:
  domain Digit = {0 : 9}
  main rule r_main =
    par
      sum := square(tick) + double(tick) + lucky
      tick := (tick + 1) mod 10
    endpar
default init s0:
  function tick = 0
  function square($d in Digit) = $d * $d
  function double($n in Integer) = $n + $n
  function lucky = chooseone({3, 7})
