// An invariant may be the first to read a shared location, or a property may be. Either way it is
// checked for each value, and the trace has the value where a run asks for it.
// command: verify --safety --trace {tmp}/first.jsonl
// exit: 4
// stderr: step 2: invariant inv_shut does not hold
// run: --inputs {tmp}/first.jsonl
// exit: 4
// stderr: step 2: invariant inv_shut does not hold
// command: verify --trace {tmp}/second.jsonl
// exit: 4
// stderr: step 2: invariant inv_shut does not hold
// run: --inputs {tmp}/second.jsonl
// exit: 4
// stderr: step 2: invariant inv_shut does not hold
// command: verify --bound ajar=false
// stdout: success
asm latch
import StandardLibrary
import LTLLibrary
signature:
  shared ajar: Boolean
  controlled speed: Integer
definitions:
  invariant inv_shut over speed: speed < 2 or not ajar
  LTLSPEC g(speed < 2 or isDef(ajar))
  main rule r_main = if speed < 2 then speed := speed + 1 endif
default init s0:
  function speed = 0
