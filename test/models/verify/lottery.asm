// The property reads a chosen initial value two steps before a rule does. A run chooses it only
// then.
// command: verify --trace {tmp}/win.jsonl
// exit: 4
// stderr: step 3: invariant inv_poor does not hold
// run: --inputs {tmp}/win.jsonl --seed 1
// exit: 4
// stderr: step 3: invariant inv_poor does not hold
// run: --inputs {tmp}/win.jsonl --seed 2
// exit: 4
asm lottery
import StandardLibrary
import LTLLibrary
signature:
  controlled drawn: Integer
  controlled guess: Integer
  controlled day: Integer
  controlled won: Boolean
definitions:
  invariant inv_poor over won: not won
  LTLSPEC g(drawn > 0)
  main rule r_main =
    if day < 3 then
      par
        day := day + 1
        if day = 0 then choose $g in {1 : 9} with true do guess := $g endif
        if day = 2 then won := drawn = 7 and guess = 4 endif
      endpar
    endif
default init s0:
  function drawn = chooseone({1 : 9})
  function day = 0
  function won = false
