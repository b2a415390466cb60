// A set that is changed in place leaves its copies alone, and is whole again after a failed step.
// run: --steps 3
// run: --steps 9
// exit: 3
// stderr: but found undef
asm changes
import StandardLibrary
signature:
  controlled seen: Powerset(Integer)
  controlled before: Powerset(Integer)
  controlled missing: Powerset(Integer)
  controlled k: Integer
definitions:
  main rule r_main =
    seq
      before := seen
      while k < size(before) + 3 do par seen := including(seen, k * 2)  k := k + 1 endpar
      seen := excluding(seen, 0)
      if k > 12 then missing := including(missing, k) endif
    endseq
default init s0:
  function seen = {1}
  function k = 0
