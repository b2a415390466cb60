// Local functions and results are variables, and the halves of a recursion write in place.
// has: local_put
// has: local_word_at
// has: spent
// has: update item inside via register
// lacks: via log
// lacks: isolat
asm locals
import StandardLibrary
signature:
  controlled item: Integer -> Integer
  controlled total: Integer
definitions:
  turbo rule r_mirror($low in Integer, $high in Integer) in Integer =
    if $high - $low < 2 then result := 1
    else let ($mid = idiv($low + $high, 2)) in
      local left: Integer [skip]
      local right: Integer [skip]
      local copy: Prod(Integer, Integer) -> Integer [skip]
        seq
          par left <- r_mirror($low, $mid) right <- r_mirror($mid, $high) endpar
          forall $k in {$low : $high - 1} do copy(0, $k) := item($k)
          forall $k in {$low : $high - 1} do item($k) := copy(0, $low + $high - 1 - $k)
          result := left + right
        endseq
    endlet endif
  main rule r_main = seq
    forall $k in {0 : 99} do item($k) := $k
    total <- r_mirror(0, 100)
  endseq
