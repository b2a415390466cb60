// A chosen initial value is settled in the initial state, however late a rule reads it. So from some
// initial states no run is rich.
// command: verify
// exit: 4
// stdout: does not hold: ef(rich)
// command: verify --init endless
// exit: 2
// stderr: too late for a CTL property
asm heirloom
import StandardLibrary
import CTLLibrary
signature:
  controlled genuine: Boolean
  controlled hallmark: Integer -> Boolean
  controlled opened: Boolean
  controlled rich: Boolean
definitions:
  CTLSPEC ef(rich)
  main rule r_main = if opened then rich := genuine and hallmark(1) else opened := true endif
default init single:
  function genuine = chooseone({false, true})
  function hallmark($n in Integer) = true
  function opened = false
  function rich = false
init endless:
  function genuine = true
  function hallmark($n in Integer) = chooseone({false, true})
  function opened = false
  function rich = false
