// A term that only a guard makes safe stays behind that guard: a division by a sum that has been moved
// out of both loops, and a division by a location that lies outside its function's domain.
// run: --steps 5
// stdout: share(1, 1) = 33
// stdout: load(1) = 50
asm guarded_terms
import StandardLibrary
signature:
  domain Index subsetof Integer
  controlled tick: Integer
  controlled share: Prod(Index, Index) -> Integer
  controlled weight: Index -> Integer
  controlled load: Index -> Integer
definitions:
  domain Index = {0 : 1}
  main rule r_main =
    par
      let ($others = tick - 2) in
        forall $i in Index, $j in Index do
          if $others > $j then share($i, $j) := idiv(100, $others + 1) endif
      endlet
      let ($source = tick) in
        forall $k in Index do
          if $source <= $k then load($k) := idiv(100, weight($source)) endif
      endlet
      tick := (tick + 1) mod 5
    endpar
default init s0:
  function tick = 0
  function weight($i in Index) = $i + 1
