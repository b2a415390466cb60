// An initial value has the inputs of the initial state, also where its domain has no end, so that
// the first step cannot ask for them all.
// command: verify --trace {tmp}/moved.jsonl
// exit: 4
// stdout: input initial sensor(1)
// command: verify --init near --trace {tmp}/moved.jsonl
// exit: 4
// stderr: step 2: invariant inv_still does not hold
// run: --init near --inputs {tmp}/moved.jsonl
// exit: 4
// stderr: step 2: invariant inv_still does not hold
asm baseline
import StandardLibrary
signature:
  monitored sensor: Integer -> Boolean
  controlled atRest: Integer -> Boolean
  controlled first: Boolean
  controlled armed: Boolean
  controlled moved: Boolean
definitions:
  invariant inv_still over moved: not moved
  main rule r_main =
    if not armed then armed := true
    else if isDef(first) then moved := first != sensor(1)
    else moved := atRest(1) != sensor(1) endif endif
default init far:
  function atRest($n in Integer) = sensor($n)
  function armed = false
  function moved = false
init near:
  function first = sensor(1)
  function armed = false
  function moved = false
