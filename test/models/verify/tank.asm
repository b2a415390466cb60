// An input over the integers needs a bound, and the bound decides what can go wrong.
// command: verify
// exit: 2
// stderr: the input inflow ranges over Integer
// stderr: --bound inflow=0..3
// command: verify --bound inflow=0..2 --safety
// stdout: 7 states
// stdout: within the bounds
// command: verify --bound Integer=0..2,4 --safety --trace {tmp}/overflow.jsonl
// exit: 4
// stdout: counterexample of 2 steps
// stderr: step 2: invariant inv_fits does not hold
// run: --inputs {tmp}/overflow.jsonl
// exit: 4
// stderr: step 2: invariant inv_fits does not hold
// command: verify --bound inflow=-1 --trace {tmp}/clash.jsonl
// exit: 3
// stdout: step 1: fails
// stderr: inconsistent
// run: --inputs {tmp}/clash.jsonl
// exit: 3
// stderr: inconsistent
// command: verify --bound inflow=1 --property ctlSpec_low
// exit: 4
// stdout: counterexample of 3 steps
// command: verify --bound inflw=1
// exit: 2
// stderr: did you mean 'inflow'?
asm tank
import StandardLibrary
import CTLLibrary
signature:
  monitored inflow: Integer
  controlled level: Integer
definitions:
  invariant inv_fits over level: level <= 6
  CTLSPEC ctlSpec_low: ag(level < 3)
  main rule r_main =
    par
      if level > 4 then level := 0 else level := level + inflow endif
      if inflow < 0 then level := 1 endif
    endpar
default init s0:
  function level = 0
