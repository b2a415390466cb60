// run: --steps 1
// stdout: seen = (true,6,true,true)
asm own_libraries
import lib/own/StandardLibrary
import lib/own/TimeLibrary
signature:
  static egg: Timer
  controlled seen: Prod(Boolean, Integer, Boolean, Boolean)
definitions:
  main rule r_main = seen := (expired(egg), twice(3), false + true, not duration(egg) > 0)
default init boiled:
  function duration($t in Timer) = 0
