// After 1023 steps the level is so small that fast-math would take it for zero.
asm fading
import StandardLibrary
signature:
  controlled level: Real
  derived lit: Boolean
definitions:
  function lit = level > 0.0
  invariant over level: level > 0.0
  main rule r_main = level := level / 2.0
default init s0:
  function level = 1.0
