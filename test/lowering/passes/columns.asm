// A filter by a function's value searches that function's cells, with the value computed ahead of the
// loop. A list of constants is indexed as an array.
// has: candidates
// has: table_at
// has: ordered reusable
// has: a growing array from Item
asm columns
import StandardLibrary
signature:
  dynamic abstract domain Item
  controlled shelf: Item -> Integer
  controlled found: Integer
  controlled tick: Integer
definitions:
  main rule r_main =
    par
      extend Item with $new do shelf($new) := at([4, 8, 15], iton(tick mod 3))
      found := size({$item in Item | shelf($item) = tick mod 16 : $item})
      tick := tick + 1
    endpar
default init s0:
  function tick = 0
