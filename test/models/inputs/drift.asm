// A clash that needs an input to differ from its value in the initial state.
// run: --inputs random --steps 3 --runs 20 --seed 1
// exit: 3
// command: verify --trace {tmp}/clash.jsonl
// exit: 3
// run: --inputs {tmp}/clash.jsonl
// exit: 3
// stderr: step 2: inconsistent updates of lamp
asm drift
import StandardLibrary
signature:
  monitored switch1: Boolean
  controlled calibrated: Boolean
  controlled ready: Boolean
  controlled lamp: Boolean
  controlled done: Boolean
definitions:
  main rule r_main =
    if not ready then ready := true
    else if not done then par done := true  lamp := switch1  lamp := calibrated endpar endif endif
default init s0:
  function ready = false
  function done = false
  function calibrated = switch1
