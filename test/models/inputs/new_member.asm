// An element that the step has made is no value for that step's inputs.
// run: --inputs random --steps 6 --runs 30 --seed 1
// command: verify
asm new_member
import StandardLibrary
signature:
  dynamic abstract domain Guest
  monitored called: Guest
  controlled isOwn: Boolean
definitions:
  invariant inv_older over isOwn: not isOwn
  main rule r_main = if size(Guest) < 3 then
    let ($before = {$g in Guest : $g}) in seq
      extend Guest with $new do skip
      isOwn := isDef(called) and not contains($before, called)
    endseq endlet
  endif
default init s0:
  function isOwn = false
