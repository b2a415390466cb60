// Time moves forward in all units at once, and timers leave finitely many states.
// command: verify --property ltl_boils --property ltl_units --property ctl_may_wait --property inv_slow --tick 500ms
// stdout: all checked properties hold, with a clock that ticks by 500 ms
// command: verify --property ltl_hot --tick 500ms --trace {tmp}/hot.jsonl
// exit: 4
// stdout: input mCurrTimeSecs = 2
// run: --inputs {tmp}/hot.jsonl
// stdout: phase = COOLING
// command: verify --property ltl_cools --tick 1s
// exit: 4
// stdout: and from here on, for ever:
// A state that waits for a timer is no deadlock.
// command: verify --safety --deadlock --tick 1s
// stdout: there is no deadlock
// command: verify --safety --max-states 50
// exit: 5
// stderr: note: the clock ticks by 1 ms
// stderr: note: the functions that multiply the states: phase (2 values)
// A bounded clock may stand still.
// command: verify --property ltl_boils --bound mCurrTimeSecs=0 --bound mCurrTimeMillisecs=0
// exit: 4
asm kettle
import StandardLibrary
import CTLLibrary
import LTLLibrary
import TimeLibrary
signature:
  enum domain Phase = {COLD, HEATING, COOLING}
  static heat: Timer
  static cool: Timer
  monitored press: Boolean
  controlled phase: Phase
definitions:
  invariant inv_slow over phase: phase = COOLING implies expired(heat)
  LTLSPEC ltl_boils: g(phase = HEATING implies f(phase = COOLING))
  LTLSPEC ltl_units: g(mCurrTimeSecs = idiv(mCurrTimeMillisecs, 1000))
  LTLSPEC ltl_hot: g(phase != COOLING)
  LTLSPEC ltl_cools: f(g(phase = COLD))
  CTLSPEC ctl_may_wait: ag(phase = HEATING and not expired(heat) implies ex(not expired(heat)))
  main rule r_main =
    switch phase
      case COLD: if press then par phase := HEATING r_reset_timer[heat] endpar endif
      case HEATING: if expired(heat) then par phase := COOLING r_reset_timer[cool] endpar endif
      case COOLING: if expired(cool) then phase := COLD endif
    endswitch
default init s0:
  function phase = COLD
  function timerUnit($t in Timer) = if $t = heat then SEC else MILLISEC endif
  function duration($t in Timer) = if $t = heat then 2 else 1500 endif
  function start($t in Timer) = currentTime($t)
