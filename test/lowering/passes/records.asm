// A counter that is set before a loop needs no further undo record in it, and one that wraps
// around needs no division. Both are read from local copies.
// has: update k via register recorded
// lacks: update total via register recorded
// has: wrapped
// has: a field, read from a local copy
asm records
import StandardLibrary
signature:
  controlled k: Integer
  controlled seat: Integer
  controlled total: Integer
definitions:
  main rule r_main = seq
    k := 0
    while k < 9 do par k := k + 1  total := total + k endpar
    seat := (seat + 1) mod 12
  endseq
default init s0:
  function seat = 0
  function total = 0
