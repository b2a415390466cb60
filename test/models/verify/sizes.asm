// -D replaces constants and domains, and supplies those that have no definition. A quantifier that
// fails names its members, also from within a function.
// command: verify -D step=1
// stdout: 9 states
// command: verify -D step=1 -D Cell={1:3} -D limit=3
// exit: 4
// stderr: note: $a = 1, $b = 2
// stderr: note: fill(1) = 3
// run: -D step=2 --steps 1 --seed 1 --show steps --save {tmp}/two.saved
// stdout:   chooses $c =
// run: -D step=1 --resume {tmp}/two.saved --steps 1
// exit: 2
// command: verify -D step=1 --fair-agents
// stderr: --fair-agents has no effect
// command: check -D limt=3
// exit: 2
// stderr: did you mean 'limit'?
// command: check -D limit=true
// exit: 2
// stderr: -D limit:1:7: error:
// command: check -D limit=3)
// exit: 2
// command: check -D limit
// exit: 2
// stderr: -D takes NAME=VALUE
asm sizes
import StandardLibrary
signature:
  domain Cell subsetof Integer
  static limit: Integer
  static step: Integer
  controlled fill: Cell -> Integer
  derived level: Integer -> Boolean
definitions:
  domain Cell = {1 : 2}
  function limit = 2
  function level($gap in Integer) = (forall $a in Cell, $b in Cell with fill($a) - fill($b) <= $gap)
  invariant inv_level over fill: level(2)
  main rule r_main = choose $c in Cell with fill($c) < limit do fill($c) := fill($c) + step
default init s0:
  function fill($c in Cell) = 0
