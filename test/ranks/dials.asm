// The input picks how a search ends. Sets and strings make the ranks agree on new codes as they go.
asm dials
import StandardLibrary
import CTLLibrary
signature:
  enum domain Ending = {WELL | CLASH | HALT | NEVER}
  domain Dial subsetof Integer
  monitored wanted: Ending
  controlled ending: Ending
  controlled turns: Dial -> Integer
  controlled full: Powerset(Dial)
  controlled last: String
  controlled ticks: Integer
  derived total: Integer
definitions:
  domain Dial = {1 : 9}
  function total = size({$d in Dial | turns($d) = 1 : $d}) + 2 * size(full)
  invariant inv_sound over full: (forall $d in full with turns($d) = 2)
  invariant inv_short over turns: total < 6
  CTLSPEC ctl_few: ag(size(full) < 3)
  CTLSPEC ctl_ends: af(total = 18)
  main rule r_main =
    if isUndef(ending) then ending := wanted
    else if ending = NEVER then ticks := ticks + 1
    else if ending = CLASH and total = 5 and turns(8) = 1 then par ticks := 1 ticks := total endpar
    else if ending != HALT or total < 4 then
      choose $d in Dial with true do par
        turns($d) := (turns($d) + 1) mod 3
        full := if turns($d) = 1 then including(full, $d) else excluding(full, $d) endif
        last := concat("dial ", toString($d))
      endpar
    endif endif endif endif
default init s0:
  function turns($d in Dial) = 0
  function full = {}
  function last = "none"
  function ticks = 0
