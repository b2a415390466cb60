// An argument by name that doubles with each call becomes a thunk, and is expanded no further.
// has: argument_value
asm large_argument
import StandardLibrary
signature:
  controlled n: Integer
definitions:
  rule r_store($v in Integer) = n := $v
  rule r_a($v in Integer) = r_store[$v + $v + $v + $v + $v + $v + $v + $v]
  rule r_b($v in Integer) = r_a[$v + $v + $v + $v + $v + $v + $v + $v]
  rule r_c($v in Integer) = r_b[$v + $v + $v + $v + $v + $v + $v + $v]
  rule r_d($v in Integer) = r_c[$v + $v + $v + $v + $v + $v + $v + $v]
  main rule r_main = r_d[n]
default init s0:
  function n = 1
