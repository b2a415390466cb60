// A guard bounds a counter, which then needs one byte and no test for overflow. An unguarded one
// keeps its test.
// has: function bounded/0: int 0..10
// has: 1 byte, for int 0..10
// has: int_add (read free, 1)
// lacks: int_add (bounded
asm ranges
import StandardLibrary
signature:
  controlled bounded: Integer
  controlled free: Integer
definitions:
  main rule r_main =
    par
      if bounded < 10 then bounded := bounded + 1 endif
      free := free + 1
    endpar
default init s0:
  function bounded = 0
  function free = 0
