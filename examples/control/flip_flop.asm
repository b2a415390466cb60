// A flip-flop as two transitions of a finite state machine. r_fsm takes a rule as an argument, and
// the state by name, so that it can update it.
//
// command: verify
// run: --steps 4 --inputs flip_flop.env --show steps
asm flip_flop

import StandardLibrary
import CTLLibrary

signature:
  domain Bit subsetof Integer
  monitored high: Boolean
  monitored low: Boolean
  controlled bit: Bit

definitions:
  domain Bit = {0, 1}

  rule r_fsm($state in Bit, $from in Bit, $guard in Boolean, $action in Rule, $to in Bit) =
    if $state = $from and $guard then
      par
        $action
        $state := $to
      endpar
    endif

  // An assumption about the environment, not a claim about the machine.
  INVAR not (high and low)

  CTLSPEC ctlSpec_sets: ag(high implies ax(bit = 1))
  CTLSPEC ctlSpec_resets: ag(low implies ax(bit = 0))
  CTLSPEC ctlSpec_remembers: ag(bit = 1 implies aw(bit = 1, low))

  main rule r_main =
    par
      r_fsm[bit, 0, high, <<skip>>, 1]
      r_fsm[bit, 1, low, <<skip>>, 0]
    endpar

default init s0:
  function bit = 0
