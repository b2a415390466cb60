// Adding one item to a location's own set changes the set in place. Another location's set is copied.
// has: update seen include via change
// has: update copy via register
asm changes
import StandardLibrary
signature:
  controlled seen: Powerset(Integer)
  controlled copy: Powerset(Integer)
definitions:
  main rule r_main =
    par
      seen := including(seen, size(seen))
      copy := including(seen, 0)
    endpar
default init s0:
  function seen = {}
