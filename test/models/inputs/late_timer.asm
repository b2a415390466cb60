// A timer starts in the initial state, also if it is made or first looked at much later.
// run: --steps 5
// stdout: waited = 4
asm late_timer
import StandardLibrary
signature:
  dynamic abstract domain Timer
  monitored mCurrTimeSecs: Integer
  controlled start: Timer -> Integer
  controlled shown: Integer
  controlled waited: Integer
definitions:
  main rule r_main = par
    shown := mCurrTimeSecs
    if mCurrTimeSecs = 4 then extend Timer with $t do waited := mCurrTimeSecs - start($t) endif
  endpar
default init s0:
  function start($t in Timer) = mCurrTimeSecs
