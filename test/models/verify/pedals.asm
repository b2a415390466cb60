// Only undef meets this assumption, so without it there is nothing to search.
// command: verify
// exit: 2
// stdout: no verdict: no initial state meets the assumptions
// stderr: --bound NAME=undef
// command: verify --tests {tmp}/suite
// exit: 2
// command: verify --bound Push=undef,SOFT --safety
// stdout: success: no step fails, for the inputs within the bounds, assuming isUndef(gas) or isUndef(brake)
// command: verify --bound gas=undef --bound brake=SOFT
// exit: 2
// stdout: has no verdict: f(moving)
// stdout: no verdict: no infinite run meets the fairness conditions
// stderr: then branch never fired
// stderr: rule r_go never fired
// stderr: nothing ever changed
asm pedals
import StandardLibrary
import LTLLibrary
signature:
  enum domain Push = {SOFT | HARD}
  monitored gas: Push
  monitored brake: Push
  controlled moving: Boolean
definitions:
  rule r_go = moving := true
  INVAR isUndef(gas) or isUndef(brake)
  JUSTICE gas = SOFT
  LTLSPEC f(moving)
  main rule r_main = if isDef(gas) then r_go[] endif
default init s0:
  function moving = false
