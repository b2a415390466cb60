// Its initial values read inputs, and are first needed in step 2.
asm latch
import StandardLibrary

signature:
  monitored key: Integer
  monitored dial: Integer -> Integer
  controlled first_key: Integer
  controlled first_dial: Integer -> Integer
  controlled phase: Integer
  controlled sum: Integer

definitions:
  INVAR key > 90
  invariant inv_first over sum: isUndef(sum) or first_key > 90

  main rule r_main =
    par
      phase := phase + 1
      if phase = 1 then sum := first_key + first_dial(3) endif
    endpar

default init s0:
  function first_key = key
  function first_dial($n in Integer) = dial($n)
  function phase = 0
