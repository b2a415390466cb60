// The assumption ends the runs that climb, while those that stay go on for ever. What is false on
// the way up does not hold, and what needs an infinite run has no verdict.
// command: verify --property ltlSpec_low
// exit: 4
// command: verify --property ltlSpec_settles
// exit: 2
// stdout: dead end after 2 steps
// stdout: no verdict: the assumptions leave a run no way to go on
// command: verify --property ltlSpec_below
// stdout: assuming height < 3
// stderr: the assumptions exclude 1 state
// command: verify --safety --deadlock
// exit: 3
// stderr: step 2: deadlock: nothing can change any more within the assumptions
asm cliff
import StandardLibrary
import LTLLibrary
signature:
  monitored climbs: Boolean
  controlled height: Integer
definitions:
  INVAR height < 3
  LTLSPEC ltlSpec_low: g(height < 2)
  LTLSPEC ltlSpec_settles: f(g(height = 0))
  LTLSPEC ltlSpec_below: g(height < 3)
  main rule r_main = if climbs or height > 0 then height := height + 1 endif
default init s0:
  function height = 0
