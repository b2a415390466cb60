// A state space without end gives no verdict, but what is found on the way still counts.
// command: verify --safety --max-memory 20M
// exit: 5
// stdout: no verdict: out of memory
// command: verify --max-states 100
// exit: 4
// stdout: does not hold: ag(n < 3)
// stdout: has no verdict: ag(n >= 0)
// stdout: no verdict on the rest
asm counter
import StandardLibrary
import CTLLibrary
signature:
  controlled n: Integer
definitions:
  CTLSPEC ag(n < 3)
  CTLSPEC ag(n >= 0)
  main rule r_main = n := n + 1
default init s0:
  function n = 0
