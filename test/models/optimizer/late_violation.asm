// Steps follow one another without the engine, and one that breaks an invariant still changes nothing.
// run: --steps 1000
// exit: 4
// stderr: step 701: invariant inv_bounded does not hold
asm late_violation
import StandardLibrary
signature:
  domain Cell subsetof Integer
  controlled level: Cell -> Integer
  controlled tick: Integer
  controlled seen: Powerset(Integer)
definitions:
  domain Cell = {0 : 34}
  invariant inv_bounded over level: (forall $c in Cell with level($c) <= 20)
  main rule r_main =
    par
      level(tick mod 35) := level(tick mod 35) + 1
      if tick mod 100 = 0 then seen := including(seen, tick) endif
      tick := tick + 1
    endpar
default init s0:
  function level($c in Cell) = 0
  function tick = 0
  function seen = {-1}
