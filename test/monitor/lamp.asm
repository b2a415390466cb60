// A lamp that goes out 3 s after the last press, and a meter that is paid into.
asm lamp
import StandardLibrary
import TimeLibrary
signature:
  domain Level subsetof Integer
  static delay: Timer
  monitored daylight: Level
  monitored pressed: Boolean
  monitored paid: Integer
  monitored pays: Boolean
  controlled lit: Boolean
  controlled credit: Integer
definitions:
  domain Level = {0 : 3}
  invariant inv_credit over credit: credit >= 0
  main rule r_main =
    if pays then credit := credit + paid
    else if pressed then par lit := true  r_reset_timer[delay] endpar
    else if expired(delay) then lit := false endif endif endif
default init s0:
  function lit = false
  function credit = 10
  function timerUnit($t in Timer) = SEC
  function start($t in Timer) = currentTime($t)
  function duration($t in Timer) = 3
