// What cannot be encoded is named, and spoils a proof only if a run may come to it.
//
// command: prove --bound task=NOTHING
// stdout: success
// command: prove --bound task=ROOT --max-depth 2
// exit: 5
// stderr: the operation 'real_sqrt' cannot be encoded
// command: prove --bound task=LOOP --max-depth 2 --max-rounds 4
// exit: 5
// stderr: so many rounds of this loop (see --max-rounds) cannot be encoded
// command: prove --bound task=LOOP --bound rounds=0..4
// stdout: success
asm gaps
import StandardLibrary
signature:
  enum domain Task = {NOTHING | ROOT | LOOP}
  monitored task: Task
  monitored rounds: Natural
  controlled x: Real
  controlled i: Integer
definitions:
  invariant inv_x over x: x >= 0.0
  main rule r_main =
    switch task
      case ROOT: x := sqrt(x + 2.0)
      case LOOP: seq i := 0  while i < ntoi(rounds) do i := i + 1 endseq
    endswitch
default init s0:
  function x = 0.0
  function i = 0
