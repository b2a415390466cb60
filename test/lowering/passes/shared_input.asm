// A host program may set a shared function, so its initial value does not decide its shape.
// has: update seen via register last (read level)
asm shared_input
import StandardLibrary
signature:
  shared level: Integer
  controlled seen: Integer
definitions:
  main rule r_main = seen := level
default init s0:
  function level = 0
