// What cannot be computed does not differ from 0 either.
// run: --steps 1
// exit: 4
// stderr: invariant inv_stocked does not hold
// stderr: stock(BOLT) = undef
asm undef_is_no_proof
import StandardLibrary
signature:
  enum domain Part = {NUT | BOLT}
  controlled stock: Part -> Integer
definitions:
  invariant inv_stocked over stock: (forall $p in Part with stock($p) - 1 != 0)
  main rule r_main = stock(BOLT) := undef
default init full:
  function stock($p in Part) = 3
