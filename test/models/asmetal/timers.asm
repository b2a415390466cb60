// run: --steps 3 --clock input --inputs lib/clock.env --trace - --show none
asm timers
import TimeLibrary
signature:
  static kettle: Timer
  controlled boiled: Integer
definitions:
  main rule r_main = if expired(kettle) then par
    boiled := boiled + 1
    r_reset_timer[kettle]
    r_set_duration[kettle, 60]
  endpar endif
default init s0:
  function boiled = 0
  function timerUnit($t in Timer) = SEC
  function start($t in Timer) = 0
  function duration($t in Timer) = 10
