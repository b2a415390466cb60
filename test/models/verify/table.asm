// Three philosophers who all take the left fork first. Of the 64 combinations of phases, 19 have
// someone eat with a fork that a neighbour holds.
// command: verify
// stdout: 45 states
// stdout: success
// command: verify --threads 3 --graph {tmp}/table.dot
// stdout: 45 states
// command: verify --deadlock --trace {tmp}/stuck.jsonl
// exit: 3
// stdout: counterexample of 6 steps
// stderr: deadlock
// run: --inputs {tmp}/stuck.jsonl
// stdout: phase(2) = HOLDING
// command: verify --max-states 20
// exit: 5
// stdout: no verdict: there are more than 20 states
// command: verify --max-depth 2
// exit: 5
// stdout: --max-depth
// command: verify --max-transitions 10
// exit: 5
// stdout: --max-transitions
// command: verify --property none
// exit: 2
// stderr: no temporal property
asm table
import StandardLibrary
signature:
  enum domain Phase = {THINKING | HUNGRY | HOLDING | EATING}
  domain Seat subsetof Integer
  controlled phase: Seat -> Phase
  controlled taken: Seat -> Boolean
  static right: Seat -> Seat
definitions:
  domain Seat = {0 : 2}
  function right($s in Seat) = ($s + 1) mod 3
  invariant over phase: (forall $s in Seat with not (phase($s) = EATING and phase(right($s)) = EATING))
  main rule r_main =
    choose $s in Seat with not ((phase($s) = HUNGRY and taken($s)) or (phase($s) = HOLDING and taken(right($s)))) do
      switch phase($s)
        case THINKING: phase($s) := HUNGRY
        case HUNGRY: par taken($s) := true  phase($s) := HOLDING endpar
        case HOLDING: par taken(right($s)) := true  phase($s) := EATING endpar
        case EATING: par taken($s) := false  taken(right($s)) := false  phase($s) := THINKING endpar
      endswitch
default init s0:
  function phase($s in Seat) = THINKING
  function taken($s in Seat) = false
