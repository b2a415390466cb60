asm tanks
import StandardLibrary
signature:
  enum domain Side = {LEFT, RIGHT}
  domain Row subsetof Integer
  dynamic abstract domain Drop
  monitored open: Side
  controlled level: Prod(Side, Row) -> Integer
  controlled age: Drop -> Integer
definitions:
  domain Row = {1 : 2}
  invariant inv_rises over level:
    (forall $s in Side, $r in Row with level($s, $r) >= pre(level($s, $r)))
  main rule r_main = par
    forall $r in Row do level(open, $r) := level(open, $r) + $r
    forall $d in Drop do age($d) := age($d) + 1
    extend Drop with $new do age($new) := 1
  endpar
default init s0:
  function level($s in Side, $r in Row) = 10
  function age($d in Drop) = 0
