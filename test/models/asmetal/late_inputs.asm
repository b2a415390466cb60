// A trace may give a shared location before the step that first needs it. An invariant on a
// controlled function is checked after each step, although its initial value was an input.
// run: --steps 2 --inputs lib/late_inputs.jsonl --show none
// exit: 4
// stderr: step 2: invariant inv_calm
asm late_inputs
import StandardLibrary
signature:
  monitored armed: Boolean
  shared smoke: Boolean
  controlled alarm: Boolean
definitions:
  invariant inv_calm over alarm: not alarm
  main rule r_main = alarm := armed and smoke
default init s0:
  function alarm = armed
