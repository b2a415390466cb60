// An initial value has the inputs of the initial state, however late it is read: also over an
// infinite domain, and from a shared location that has been updated since.
// run: --inputs first_values.jsonl
// stdout: seen = [1,108,20,5]
// run: --inputs first_values.jsonl --steps 1 --save {tmp}/saved
// run: --inputs first_values.jsonl --resume {tmp}/saved
// stdout: seen = [1,108,20,5]
asm first_values
import StandardLibrary
signature:
  monitored level: Integer
  monitored probe: Integer -> Integer
  shared dial: Integer
  controlled zero: Integer
  controlled offset: Integer -> Integer
  controlled reading: Integer -> Integer
  controlled firstDial: Integer
  controlled turn: Integer
  controlled seen: Seq(Integer)
definitions:
  main rule r_main = par
    turn := turn + 1
    dial := 99
    if turn = 1 then seen := [zero, offset(7), reading(3), firstDial] endif
  endpar
default init s0:
  function turn = 0
  function zero = level
  function offset($n in Integer) = 100 + level + $n
  function reading($n in Integer) = probe($n)
  function firstDial = dial
