// A list of constants is indexed as an array, and a filtered set needs no sorting.
// has: table_at
// has:  ordered
// has: a growing array from Item
asm columns
import StandardLibrary
signature:
  dynamic abstract domain Item
  controlled shelf: Item -> Integer
  controlled found: Powerset(Item)
  controlled first: Item
  controlled tick: Integer
definitions:
  main rule r_main =
    par
      extend Item with $new do shelf($new) := at([4, 8, 15], iton(tick mod 3))
      found := {$item in Item | $item != first : $item}
      tick := tick + 1
    endpar
default init s0:
  function tick = 0
