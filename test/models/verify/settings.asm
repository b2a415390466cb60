// What a run fetches or chooses once and for good is part of the state, and an initial value is the
// same state whether or not it has been written back. With the mode and the limit unknown there is
// 1 state; then 2 modes times (2 counts under the limit 1, and 3 under the limit 2).
// command: verify
// stdout: 11 states
// stdout: success
asm settings
import StandardLibrary
signature:
  shared mode: Boolean
  controlled limit: Integer
  controlled count: Integer
  controlled seen: Integer -> Boolean
definitions:
  main rule r_main =
    par
      if mode or true then count := (count + 1) mod (limit + 1) endif
      seen(count * 1000000) := false
    endpar
default init s0:
  function limit = chooseone({1, 2})
  function count = 0
  function seen($n in Integer) = false
