// A sum takes its items as they come. The size of a set of computed items needs the set.
// has: reduced
// has: collect make_set
// lacks: to_bag
asm fused
import StandardLibrary
signature:
  domain Key subsetof Integer
  controlled row: Key -> Integer
  controlled total: Integer
  controlled kinds: Integer
definitions:
  domain Key = {0 : 7}
  main rule r_main =
    par
      total := sum(asBag([$k in [0 : 7] | row($k) > 0 : row($k)]))
      kinds := size({$j in Key : row($j)})
      row(total mod 8) := kinds
    endpar
default init s0:
  function row($k in Key) = 1
  function total = 0
