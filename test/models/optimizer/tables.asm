// A function with a table gives what it would without, fails where it would, and a run that is
// resumed fills the table anew.
// run: --steps 3 --save {tmp}/saved
// stdout: total = 26
// run: --resume {tmp}/saved --steps 1
// stdout: total = 50
// run: --steps 9
// exit: 3
// stderr: step 5: division of 12 by zero
asm tables
import StandardLibrary
signature:
  controlled n: Integer
  controlled total: Integer
  static share: Integer -> Integer
definitions:
  function share($k in Integer) = if $k > 4 then share($k - 4) else idiv(12, $k) endif
  main rule r_main = par
    n := (n + 7) mod 8
    total := total + share(n) + share(n + 4)
  endpar
default init s0:
  function n = 4
  function total = 0
