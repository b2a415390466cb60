// Lazy initial values that read inputs and the clock, fresh elements and a shared function, as
// version 0.1 saved and traced them.
// run: --resume stored/kiln.saved --steps 6 --inputs random --state -
// run: --inputs stored/kiln.jsonl --seed 1 --state -
asm kiln
import StandardLibrary
import TimeLibrary
signature:
  dynamic abstract domain Pot
  domain Heat subsetof Integer
  static firing: Timer
  monitored heat: Heat
  shared label: String
  controlled ambient: Integer
  controlled glaze: Pot -> Prod(Integer, String)
  controlled log: Seq(Integer)
definitions:
  domain Heat = {0 : 9}
  main rule r_main = par
    log := append(log, heat - ambient)
    if expired(firing) then par
      extend Pot with $p do glaze($p) := (0 + heat, label)
      r_reset_timer[firing]
    endpar endif
  endpar
default init s0:
  function ambient = 0 + heat
  function log = []
  function timerUnit($t in Timer) = SEC
  function duration($t in Timer) = 2
  function start($t in Timer) = currentTime($t)
