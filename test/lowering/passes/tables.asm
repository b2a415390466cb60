// A static function that loops gets a table if it has few arguments, and none if it has many.
// has: digits cache
// lacks: halvings cache
asm tables
import StandardLibrary
signature:
  controlled n: Integer
  controlled total: Integer
  static digits: Integer -> Integer
  static halvings: Integer -> Integer
definitions:
  function digits($k in Integer) = if $k < 10 then 1 else 1 + digits(idiv($k, 10)) endif
  function halvings($k in Integer) = if $k < 2 then 0 else 1 + halvings(idiv($k, 2)) endif
  main rule r_main = par
    n := (n + 7) mod 1000
    total := total + digits(n) + halvings(total)
  endpar
default init s0:
  function n = 0
  function total = 0
