// The abstract side of ../lamp.casm: a lamp that goes off after two seconds.
asm lamp
import StandardLibrary
import TimeLibrary
signature:
  monitored pressed: Boolean
  controlled lit: Boolean
  controlled since: Integer
  derived never: Boolean
definitions:
  function never = false
  main rule r_main =
    if lit then if mCurrTimeSecs >= since + 2 then lit := false endif
    else if pressed then par lit := true  since := mCurrTimeSecs endpar endif endif
default init s0:
  function lit = false
  function since = 0
