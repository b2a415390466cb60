// Generated tests set times that never go back, even where the clock has a bound.
// command: verify --bound mCurrTimeSecs=0..2 --tests {tmp}/suite
// stdout: rewind.asm:18:51: then branch is unreachable
// command: verify --tests {tmp}/suite
// stdout: rewind.asm:18:51: then branch is unreachable
// command: verify --bound mCurrTimeSecs=0..2
// exit: 4
// command: verify
// stdout: all invariants hold
asm rewind
import StandardLibrary
signature:
  monitored mCurrTimeSecs: Integer
  controlled seen: Integer
  controlled jumped: Boolean
definitions:
  invariant over jumped: not jumped
  main rule r_main = if mCurrTimeSecs < seen then jumped := true else seen := mCurrTimeSecs endif
default init s0:
  function seen = 0
  function jumped = false
