// A formula must hold for every input of the initial state, so the counterexample names the input.
// command: verify
// exit: 4
// stdout: counterexample of 0 steps
// stdout: input quit = true
asm quitter
import StandardLibrary
import CTLLibrary
signature:
  enum domain Stage = {PLAYING | WON | GONE}
  monitored quit: Boolean
  controlled stage: Stage
definitions:
  CTLSPEC ef(stage = WON)
  main rule r_main =
    if stage = PLAYING then
      if quit then stage := GONE else stage := WON endif
    endif
default init s0:
  function stage = PLAYING
