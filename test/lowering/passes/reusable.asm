// Candidates that depend only on the state are built once for all the choices of a step.
// has: ordered reusable
asm reusable
import StandardLibrary
signature:
  domain Seat subsetof Integer
  controlled taken: Seat -> Boolean
definitions:
  domain Seat = {0 : 9}
  main rule r_main = choose $seat in Seat with not taken($seat) do taken($seat) := true
default init s0:
  function taken($seat in Seat) = false
