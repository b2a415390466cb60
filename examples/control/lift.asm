// Lift control as a control state machine: a lift departs, continues, stops, or changes direction.
// It keeps its direction for as long as a request lies ahead. Declare more constants of Lift for
// more lifts.
//
// Every request is served in the end, whatever buttons are pressed meanwhile, provided that no lift
// stays out of service for ever. lift.avalla shows the order in which it is done.
//
// command: verify
// stdout: ctlSpec_delivers holds
// stdout: ctlSpec_answers holds
asm lift

import StandardLibrary
import CTLLibrary

signature:
  abstract domain Lift
  domain Floor subsetof Integer
  enum domain Direction = {UP | DOWN}
  enum domain Mode = {HALTING | MOVING}
  enum domain Button = {NO_BUTTON | IN_LIFT | CALL_UP | CALL_DOWN}

  static east: Lift
  static opposite: Direction -> Direction

  // At most one button is pressed in a step.
  monitored pressed: Button
  monitored pressed_floor: Floor
  monitored pressed_lift: Lift
  monitored out_of_service: Lift -> Boolean

  controlled mode: Lift -> Mode
  controlled position: Lift -> Floor
  controlled direction: Lift -> Direction
  controlled delivery: Prod(Lift, Floor) -> Boolean
  controlled call: Prod(Floor, Direction) -> Boolean

  derived has_to_visit: Prod(Lift, Floor) -> Boolean
  derived attracted: Prod(Lift, Direction) -> Boolean
  derived wanted_here: Prod(Lift, Direction) -> Boolean

definitions:
  domain Floor = {0 : 3}

  function opposite($d in Direction) = if $d = UP then DOWN else UP endif

  function has_to_visit($l in Lift, $f in Floor) =
    delivery($l, $f) or call($f, UP) or call($f, DOWN)

  function attracted($l in Lift, $d in Direction) =
    (exists $f in Floor with has_to_visit($l, $f) and
      (($d = UP and $f > position($l)) or ($d = DOWN and $f < position($l))))

  function wanted_here($l in Lift, $d in Direction) =
    delivery($l, position($l)) or call(position($l), $d)

  rule r_move($l in Lift) =
    par
      position($l) := position($l) + if direction($l) = UP then 1 else -1 endif
      mode($l) := MOVING
    endpar

  rule r_serve($l in Lift, $d in Direction) =
    par
      delivery($l, position($l)) := false
      call(position($l), $d) := false
    endpar

  rule r_moving($l in Lift, $d in Direction) =
    if attracted($l, $d) and not wanted_here($l, $d) then r_move[$l]
    else
      par
        r_serve[$l, $d]
        mode($l) := HALTING
      endpar
    endif

  rule r_halting($l in Lift, $d in Direction) =
    par
      r_serve[$l, $d]
      if attracted($l, $d) then r_move[$l]
      else if attracted($l, opposite($d)) or call(position($l), opposite($d)) then
        par
          direction($l) := opposite($d)
          r_serve[$l, opposite($d)]
        endpar
      endif endif
    endpar

  // The top floor has no button to go up, and the ground floor none to go down.
  rule r_buttons =
    switch pressed
      case IN_LIFT: delivery(pressed_lift, pressed_floor) := true
      case CALL_UP: if pressed_floor < 3 then call(pressed_floor, UP) := true endif
      case CALL_DOWN: if pressed_floor > 0 then call(pressed_floor, DOWN) := true endif
    endswitch

  JUSTICE (forall $l in Lift with not out_of_service($l))

  CTLSPEC ctlSpec_delivers:
    (forall $l in Lift, $f in Floor with ag(delivery($l, $f) implies af(position($l) = $f)))
  CTLSPEC ctlSpec_answers:
    (forall $f in Floor, $d in Direction with ag(call($f, $d) implies af(not call($f, $d))))

  main rule r_main =
    seq
      r_buttons[]
      forall $l in Lift with not out_of_service($l) do
        if mode($l) = MOVING then r_moving[$l, direction($l)]
        else r_halting[$l, direction($l)] endif
    endseq

default init s0:
  function mode($l in Lift) = HALTING
  function position($l in Lift) = 0
  function direction($l in Lift) = UP
  function delivery($l in Lift, $f in Floor) = false
  function call($f in Floor, $d in Direction) = false
