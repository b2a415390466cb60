// Invariants that take more than one induction step, and one that is beyond the solver.
//
// command: prove --property inv_swapped
// stdout: proved by induction over 2 steps
// stdout: success: no step fails, the chosen invariants hold, for all inputs, with mathematical integers
// command: prove --property inv_not_five
// stdout: proved by a stronger invariant
// command: prove --property inv_stocked
// stdout: with quantifiers over infinite domains
// command: prove --property ctl_bounded --property inv_stocked
// stdout: success
// command: prove --property ctl_returns --property inv_stocked
// exit: 5
// stderr: this property is no invariant
// command: prove --property inv_far --max-seconds 2
// exit: 5
// stdout: induction fails from this state
// stdout: count = 999999999
// command: prove --property inv_stoked
// exit: 2
// stderr: did you mean 'inv_stocked'?
// command: prove --bound wanted=few
// exit: 2
asm methods
import StandardLibrary
import CTLLibrary
signature:
  monitored product: Integer
  monitored wanted: Integer
  controlled level: Integer -> Integer
  controlled left: Integer
  controlled right: Integer
  controlled up: Integer
  controlled down: Integer
  controlled count: Integer
definitions:
  invariant inv_swapped over left: left != -7
  invariant inv_not_five over up, down: not (up = 500 and down = 5)
  invariant inv_stocked over level: (forall $p in Integer with level($p) >= 0)
  invariant inv_far over count: count < 1000000000
  CTLSPEC ctl_bounded: ag(count >= 0)
  CTLSPEC ctl_returns: ag(ef(count = 0))

  main rule r_main = par
    if wanted <= level(product) then level(product) := level(product) - wanted endif
    right := left
    left := right
    if wanted > 0 then par up := up + wanted  down := down - wanted endpar endif
    count := count + 1
  endpar
default init s0:
  function level($p in Integer) = 0
  function left = -100
  function right = 100
  function up = 0
  function down = 100
  function count = 0
