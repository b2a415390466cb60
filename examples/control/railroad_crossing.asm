// A gate at a crossing of two tracks, in real time: a step is one tick. When a train is detected,
// the controller sets a deadline, the last moment at which closing still beats the fastest train.
//
// The gate is shut whenever a train is in the crossing, and it opens promptly once all is clear.
// Add 1 to `wait_time`, and `asmc verify` shows the accident.
//
// command: verify
asm railroad_crossing

import StandardLibrary
import LTLLibrary

signature:
  abstract domain Track
  enum domain Status = {EMPTY | COMING | IN_CROSSING}
  enum domain Signal = {OPEN | CLOSE}

  static north: Track
  static south: Track
  static fastest: Integer        // ticks from detection to the crossing
  static slowest: Integer
  static gate_time: Integer      // ticks to open or to close
  static wait_time: Integer

  monitored advances: Track -> Boolean
  controlled status: Track -> Status
  controlled travelled: Track -> Integer
  controlled deadline: Track -> Integer    // ticks from now, or undef
  controlled signal: Signal
  controlled lowered: Integer              // from 0, which is open, to gate_time

  derived clear: Boolean
  derived safe_to_open: Boolean

definitions:
  function fastest = 8
  function slowest = 10
  function gate_time = 2

  // Setting the deadline and giving the signal take a tick each.
  function wait_time = fastest - gate_time - 2

  function clear = (forall $t in Track with status($t) = EMPTY)

  function safe_to_open =
    (forall $t in Track with
      status($t) = EMPTY or isUndef(deadline($t)) or deadline($t) > gate_time)

  // The environment: trains come and go as they like, within their limits of speed.
  rule r_train($t in Track) =
    switch status($t)
      case EMPTY:
        if advances($t) then
          par
            status($t) := COMING
            travelled($t) := 1
          endpar
        endif
      case COMING:
        if travelled($t) = slowest or (travelled($t) >= fastest and advances($t)) then
          par
            status($t) := IN_CROSSING
            travelled($t) := undef
          endpar
        else travelled($t) := travelled($t) + 1 endif
      case IN_CROSSING:
        if advances($t) then status($t) := EMPTY endif
    endswitch

  rule r_watch($t in Track) =
    if status($t) = EMPTY then deadline($t) := undef
    else if isUndef(deadline($t)) then deadline($t) := wait_time
    else if deadline($t) > 0 then deadline($t) := deadline($t) - 1
    else signal := CLOSE endif endif endif

  rule r_gate =
    if signal = CLOSE then lowered := min(lowered + 1, gate_time)
    else lowered := max(lowered - 1, 0) endif

  invariant inv_safety over lowered:
    (forall $t in Track with status($t) = IN_CROSSING implies lowered = gate_time)

  LTLSPEC ltlSpec_opens: g(clear implies x(x(x(lowered = 0))))

  main rule r_main =
    par
      forall $t in Track do par r_train[$t] r_watch[$t] endpar
      if safe_to_open then signal := OPEN endif
      r_gate[]
    endpar

default init s0:
  function status($t in Track) = EMPTY
  function signal = OPEN
  function lowered = 0
