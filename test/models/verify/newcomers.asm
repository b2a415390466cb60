// An input ranges over the elements of the state, not over those that one of its steps has made.
// command: verify
// stdout: 3 states, 4 transitions
// stdout: success
asm newcomers
import StandardLibrary
signature:
  dynamic abstract domain Guest
  static host: Guest
  monitored caller: Guest
  controlled served: Guest
definitions:
  main rule r_main =
    if isUndef(served) then
      choose $isClosed in Boolean with true do
        if $isClosed then
          served := caller
        else
          seq
            extend Guest with $g do skip
            served := caller
          endseq
        endif
    endif
