// Each property would have a billion parts if operands were copied.
// command: verify --property chain --property leaning --property doubled --property named --property sums
// command: verify --property odd
// exit: 4
// command: verify --property odd_leaning
// exit: 4
// command: verify --property members
// command: verify --property odd_members
// exit: 4
asm shared_subformulas
import StandardLibrary
import CTLLibrary
signature:
  domain Bit subsetof Integer
  controlled x: Integer
  static agree: Prod(Boolean, Boolean) -> Boolean
  static twice: Boolean -> Boolean
  static thrice: Boolean -> Boolean
  static many: Boolean -> Boolean
  derived reaches: Integer -> Boolean
definitions:
  domain Bit = {0, 1}
  function agree($p in Boolean, $q in Boolean) = $p iff $q
  function twice($p in Boolean) = if $p then $p else $p endif
  function thrice($p in Boolean) = twice(twice(twice($p))) and twice(twice(twice($p)))
  function many($p in Boolean) = thrice(thrice(thrice(thrice(thrice(thrice(thrice($p)))))))
  function reaches($n in Integer) = (forall $b in Bit with ef(x = $n + $b))

  CTLSPEC chain:
    ef(x = 0) iff ef(x = 1) iff ef(x = 2) iff ef(x = 3) iff ef(x = 4) iff ef(x = 5) iff ef(x = 6)
    iff ef(x = 7) iff ef(x = 8) iff ef(x = 9) iff ef(x = 10) iff ef(x = 11) iff ef(x = 12) iff
    ef(x = 13) iff ef(x = 14) iff ef(x = 15) iff ef(x = 16) iff ef(x = 17) iff ef(x = 18) iff
    ef(x = 19) iff ef(x = 20) iff ef(x = 21) iff ef(x = 22) iff ef(x = 23) iff ef(x = 24) iff
    ef(x = 25) iff ef(x = 26) iff ef(x = 27) iff ef(x = 28) iff ef(x = 29)
  CTLSPEC odd:
    ef(x = 0) xor ef(x = 1) xor ef(x = 2) xor ef(x = 3) xor ef(x = 4) xor ef(x = 5) xor ef(x = 6)
    xor ef(x = 7) xor ef(x = 8) xor ef(x = 9) xor ef(x = 10) xor ef(x = 11) xor ef(x = 12) xor
    ef(x = 13) xor ef(x = 14) xor ef(x = 15) xor ef(x = 16) xor ef(x = 17) xor ef(x = 18) xor
    ef(x = 19) xor ef(x = 20) xor ef(x = 21) xor ef(x = 22) xor ef(x = 23) xor ef(x = 24) xor
    ef(x = 25) xor ef(x = 26) xor ef(x = 27) xor ef(x = 28) xor ef(x = 29)
  CTLSPEC leaning:
    agree(ef(x = 0), agree(ef(x = 1), agree(ef(x = 2), agree(ef(x = 3), agree(ef(x = 4),
    agree(ef(x = 5), agree(ef(x = 6), agree(ef(x = 7), agree(ef(x = 8), agree(ef(x = 9),
    agree(ef(x = 10), agree(ef(x = 11), agree(ef(x = 12), agree(ef(x = 13), agree(ef(x = 14),
    agree(ef(x = 15), agree(ef(x = 16), agree(ef(x = 17), agree(ef(x = 18), agree(ef(x = 19),
    agree(ef(x = 20), agree(ef(x = 21), agree(ef(x = 22), agree(ef(x = 23), agree(ef(x = 24),
    agree(ef(x = 25), agree(ef(x = 26), agree(ef(x = 27), agree(ef(x = 28),
    ef(x = 29))))))))))))))))))))))))))))))
  CTLSPEC odd_leaning:
    agree(ef(x = 0), agree(ef(x = 1), agree(ef(x = 2), agree(ef(x = 3), agree(ef(x = 4),
    agree(ef(x = 5), agree(ef(x = 6), agree(ef(x = 7), agree(ef(x = 8), agree(ef(x = 9),
    agree(ef(x = 10), agree(ef(x = 11), agree(ef(x = 12), agree(ef(x = 13), agree(ef(x = 14),
    agree(ef(x = 15), agree(ef(x = 16), agree(ef(x = 17), agree(ef(x = 18), agree(ef(x = 19),
    agree(ef(x = 20), agree(ef(x = 21), agree(ef(x = 22), agree(ef(x = 23), agree(ef(x = 24),
    agree(ef(x = 25), agree(ef(x = 26), agree(ef(x = 27), agree(ef(x = 28),
    ef(x = 50))))))))))))))))))))))))))))))
  CTLSPEC doubled: many(ag(x < 50))
  CTLSPEC named: (let ($p = ef(x = 7)) in (let ($q = many($p)) in $q and ax($q) endlet) endlet)
  // The quotient is computed only where it is used.
  CTLSPEC sums: (let ($q = idiv(100, x)) in ag(x > 0 implies $q + $q > 0) endlet)
  CTLSPEC members: reaches(48) and (forall $b in Bit with many(reaches($b)) and reaches(48))
  CTLSPEC odd_members: (forall $b in Bit with many(reaches(48 + $b)))

  main rule r_main = x := (x + 1) mod 50
default init s0:
  function x = 0
