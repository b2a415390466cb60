// run: --steps 200 --seed 1
// stdout: laps(hare) = 3
// stdout: laps(tortoise) = 3
asyncr asm asynchronous
import StandardLibrary
signature:
  domain Runner subsetof Agent
  static hare: Runner
  static tortoise: Runner
  static referee: Agent
  controlled laps: Runner -> Integer
definitions:
  rule r_run = if laps(self) < 3 then laps(self) := laps(self) + 1 endif
default init s0:
  function laps($r in Runner) = 0
  agent Runner: r_run[]
