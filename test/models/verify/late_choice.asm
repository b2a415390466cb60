// Chosen only when a step reads it, `lucky` would seem to be either in the initial state.
// command: verify
// exit: 2
// stderr: too late for a CTL property
asm late_choice
import StandardLibrary
import CTLLibrary
signature:
  monitored key: Boolean
  controlled armed: Boolean
  controlled lucky: Integer -> Boolean
  controlled won: Boolean
definitions:
  CTLSPEC ef(won)
  main rule r_main = won := lucky(3) and (armed or not armed)
default init s0:
  function armed = key
  function lucky($n in Integer) = chooseone({false, true})
  function won = false
