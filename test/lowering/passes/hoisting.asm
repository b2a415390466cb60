// A term that is the same in every round is evaluated once, unless only a guard makes it safe.
// has: let hoisted%
// has: update cell inside via batch last (sum (quotient
asm hoisting
import StandardLibrary
signature:
  domain Index subsetof Integer
  controlled offset: Integer
  controlled cell: Index -> Integer
definitions:
  domain Index = {0 : 9}
  main rule r_main =
    par
      forall $i in Index do
        if offset > $i then cell($i) := idiv(100, offset) + (offset * 3) endif
      offset := (offset + 1) mod 5
    endpar
default init s0:
  function offset = 0
