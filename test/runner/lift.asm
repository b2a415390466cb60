// The input `order` decides what each step does, so one build serves many tests.
asm lift
import StandardLibrary
import TimeLibrary

signature:
  enum domain Order = {UP | DOWN | WAIT | STAY | WANDER | TEAR | DIVIDE | ASK | CLOCK | SPIN}
  domain Floor subsetof Integer
  monitored order: Order
  monitored button: Floor -> Boolean
  monitored load: Floor
  controlled floor: Integer
  controlled visits: Floor -> Integer
  controlled wanted: Boolean
  controlled time: Integer

definitions:
  domain Floor = {0 : 3}

  rule r_move($by in Integer) =
    floor := floor + $by

  rule r_tear =
    par
      r_move[1]
      floor := floor - 1
    endpar

  invariant inv_above_ground over floor: floor >= 0
  invariant inv_not_overloaded over load: if order = ASK then load < 3 else true endif

  main rule r_main =
    switch order
      case UP: r_move[1]
      case DOWN: r_move[-1]
      case STAY: r_move[0]
      case WANDER:
        choose $f in Floor with true do
          par
            floor := $f
            visits($f) := visits($f) + 1
          endpar
      case TEAR: r_tear[]
      case DIVIDE: r_move[idiv(7, floor)]
      case ASK: wanted := button(1) and button(2)
      case CLOCK: time := mCurrTimeSecs
      case SPIN: while floor >= 0 do floor := floor + 1
    endswitch

default init s0:
  function floor = 0
  function visits($f in Floor) = 10 * $f
