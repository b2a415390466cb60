// Inputs whose product nobody could try are searched symbolically, without being asked.
// command: verify --safety --max-depth 2
// exit: 5
// stdout: depth 2, searched symbolically
// command: verify --symbolic --deadlock --trace {tmp}/calm.jsonl
// exit: 4
// stdout: ctl_clears holds
// stdout: ltl_latches holds
// stdout: ltl_caused holds
// stdout: ltl_hushes holds
// stdout: counterexample of 4 steps
// stdout: and from here on, for ever:
// stdout: failure: 2 of 6 temporal properties do not hold
// run: --inputs {tmp}/calm.jsonl
// stdout: called = 7
// command: verify --symbolic --bound mCurrTimeSecs=0..5000
// exit: 5
// stderr: the symbolic search has given up: mCurrTimeSecs has too many values
// command: verify --symbolic --graph {tmp}/states.dot
// exit: 2
// stderr: --graph does not go with --symbolic
asm annunciator
import StandardLibrary
import CTLLibrary
import LTLLibrary
import TimeLibrary
signature:
  domain Zone subsetof Integer
  static horn: Timer
  monitored smoke: Zone -> Boolean
  monitored reset: Boolean
  controlled lamp: Zone -> Boolean
  controlled sounds: Boolean
  controlled called: Integer
definitions:
  domain Zone = {1 : 24}
  invariant inv_called over called: called = 0 or lamp(called)
  INVAR not (reset and smoke(1))
  CTLSPEC ctl_clears: ag(ef((forall $z in Zone with not lamp($z))))
  LTLSPEC ltl_latches: g(lamp(3) and not reset implies x(lamp(3)))
  LTLSPEC ltl_caused: g(lamp(5) implies o(smoke(5)))
  LTLSPEC ltl_hushes: g(sounds implies f(not sounds))
  LTLSPEC ltl_calm: g(called != 7)
  LTLSPEC ltl_ends: g(lamp(2) implies f(not lamp(2)))
  main rule r_main = par
    forall $z in Zone do lamp($z) := smoke($z) or (lamp($z) and not reset)
    if reset then par sounds := false called := 0 endpar
    else if not sounds and (exists $z in Zone with lamp($z)) then par sounds := true r_reset_timer[horn] endpar
    else if sounds and expired(horn) then
      par sounds := false choose $z in Zone with lamp($z) do called := $z endpar
    endif endif endif
  endpar
default init s0:
  function lamp($z in Zone) = false
  function sounds = false
  function called = 0
  function timerUnit($t in Timer) = SEC
  function duration($t in Timer) = 2
  function start($t in Timer) = currentTime($t)
