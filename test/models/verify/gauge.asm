// An invariant over inputs alone is assumed, and one that also reads the state is checked.
// command: verify --bound reading=-1..1 --bound spare=0..1
// stdout: all invariants hold, for the inputs within the bounds, assuming inv_positive; spare > 0
// command: verify --bound reading=-1..2 --bound spare=0..1 --trace {tmp}/jump.jsonl
// exit: 4
// stderr: invariant inv_smooth does not hold
// run: --inputs {tmp}/jump.jsonl
// exit: 4
// stderr: invariant inv_smooth does not hold
asm gauge
import StandardLibrary
signature:
  monitored reading: Integer
  monitored spare: Integer
  controlled shown: Integer
  static least: Integer
  derived isSane: Boolean
definitions:
  function least = 0
  function isSane = reading >= least
  invariant inv_positive over reading: isSane
  invariant over spare: spare > 0
  invariant inv_shown over shown: shown >= 0
  invariant inv_smooth over shown: reading - shown <= 1
  main rule r_main = shown := reading
default init s0:
  function shown = 0
