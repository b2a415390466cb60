// run: --steps 2 --trace - --show none
// run: --steps 2 --init late --show none
// exit: 4
// stderr: inv_small
asm modules
import lib/counter
import lib/display
signature:
  controlled seen: Integer
  controlled before: Integer
definitions:
  function stride = 10
  main rule r_main = par r_advance[]  seen := doubled  before := pre(count) endpar
default init early:
  function count = 1
init late:
  function count = 10
