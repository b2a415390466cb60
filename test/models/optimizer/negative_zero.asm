// There is one zero, whether or not a result has been boxed on its way.
// run: --steps 1
// stdout: power = Infinity
asm negative_zero
import StandardLibrary
signature:
  controlled zero: Real
  controlled power: Real
definitions:
  main rule r_main = let ($z = -1.0 / (1.0 / zero)) in power := pwr($z, -1.0) endlet
default init s0:
  function zero = 0.0
