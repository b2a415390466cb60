// Over an endless domain, the inputs of the initial state are tried when an initial value needs them.
// They need not be the present ones, and the trace says what they were.
// command: verify --trace {tmp}/late.jsonl
// exit: 4
// stdout: input initial probe(7) =
// run: --inputs {tmp}/late.jsonl
// exit: 4
// stderr: step 2: invariant inv_steady
asm late_first_values
import StandardLibrary
signature:
  monitored probe: Integer -> Boolean
  controlled atFirst: Integer -> Boolean
  controlled started: Boolean
  controlled differs: Boolean
definitions:
  invariant inv_steady over differs: not differs
  main rule r_main = if started then differs := atFirst(7) != probe(7) else started := true endif
default init s0:
  function atFirst($n in Integer) = probe($n)
  function started = false
  function differs = false
