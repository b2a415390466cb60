// Each function's updates wait in the cheapest place that still shows a clash.
// has: update grid inside via second_buffer
// has:  parallel
// has: update sparse via batch
// has: update merged inside via checked_batch
// has: update single via register checked
// has: an array of 300 x 300
// lacks: or_else (read grid
asm routes
import StandardLibrary
signature:
  domain Side subsetof Integer
  controlled grid: Prod(Side, Side) -> Boolean
  controlled sparse: Integer -> Integer
  controlled merged: Integer -> Integer
  controlled single: Integer
  controlled tick: Integer
definitions:
  domain Side = {0 : 299}
  main rule r_main =
    par
      forall $row in Side, $column in Side do grid($row, $column) := not grid($column, $row)
      forall $i in Side do sparse($i + tick) := $i
      forall $j in Side do merged($j mod 2) := tick + $j
      single := tick
      if tick > 5 then single := 6 endif
      tick := tick + 1
    endpar
default init s0:
  function grid($x in Side, $y in Side) = $x < $y
  function tick = 0
