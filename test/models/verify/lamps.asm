// At -O2 this state is a few bytes, so steps are taken directly, and the lit lamps are listed once
// for all the steps of a state. The unlit ones depend on an input, and must be listed anew.
//
// Each of the 1024 states has a step for each of the 10 lamps, and one for each empty list. Each
// half is all lit in 32 states, and no lamp is in 1; where all are, `left` is not read.
// command: verify --bound surge=false
// stdout: 1024 states, 10304 transitions
// stdout: success
// command: verify --bound surge=false --threads 3
// stdout: 1024 states, 10304 transitions
// command: verify --trace {tmp}/surge.jsonl
// exit: 3
// stdout: counterexample of 3 steps
// stderr: step 3: inconsistent updates of lit(9)
// run: --inputs {tmp}/surge.jsonl
// exit: 3
// stderr: step 3: inconsistent updates of lit(9)
//
// What a failed step has written is gone when the search goes on.
// command: verify --tests {tmp}/suite
// stdout: 1024 states
// stdout: steps that fail were left out
// stdout: is unreachable
asm lamps
import StandardLibrary
signature:
  domain Lamp subsetof Integer
  monitored surge: Boolean
  monitored lighting: Boolean
  monitored left: Boolean
  controlled lit: Lamp -> Boolean
  controlled blown: Boolean
definitions:
  domain Lamp = {0 : 9}
  main rule r_main =
    if blown then
      lit(0) := false
    else if lit(0) and lit(9) and not lighting and surge then
      seq
        blown := true
        forall $l in Lamp with lit($l) do lit(9) := $l = 0
      endseq
    else if lighting then
      choose $l in Lamp with not lit($l) and ($l < 5) = left do lit($l) := true
    else
      choose $l in Lamp with lit($l) do lit($l) := false
    endif endif endif
default init s0:
  function lit($l in Lamp) = false
  function blown = false
