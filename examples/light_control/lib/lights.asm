// The lights of one office: a group at the window and one at the wall. People set them by hand, or
// pick a scene, which the control keeps up with as little light as the day allows.
module lights

import StandardLibrary
export *

signature:
  enum domain Group = {WINDOW | WALL}
  enum domain Level = {OFF | DIMMED | FULL}
  enum domain Scene = {WORK | TALK}
  enum domain Request = {NOTHING | WINDOW_BUTTON | WALL_BUTTON | PICK_WORK | PICK_TALK | MANAGER_OFF}

  monitored request: Request
  monitored motion: Boolean
  monitored detector_broken: Boolean
  monitored daylight: Boolean

  controlled level: Group -> Level
  controlled scene: Scene
  controlled automatic: Boolean       // whether the scene is in force
  controlled occupied: Boolean

  derived present: Boolean

definitions:
  // A broken detector must not leave anyone in the dark.
  function present = motion or detector_broken

  rule r_toggle($g in Group) =
    par
      level($g) := if level($g) = FULL then OFF else FULL endif
      automatic := false
    endpar

  rule r_activate($s in Scene) =
    let ($wanted = if $s = WORK then FULL else DIMMED endif) in
      par
        level(WALL) := $wanted
        level(WINDOW) := if daylight then OFF else $wanted endif
        scene := $s
        automatic := true
      endpar
    endlet

  rule r_all_off =
    par
      forall $g in Group do level($g) := OFF
      automatic := false
    endpar

  // A request comes first. The arguments say how long nobody has moved: for long enough that the
  // room counts as empty, that its lights go off, and that its scene is forgotten.
  rule r_room($left in Boolean, $deserted in Boolean, $forgotten in Boolean) =
    par
      if present then occupied := true else if $left then occupied := false endif endif
      switch request
        case WINDOW_BUTTON: r_toggle[WINDOW]
        case WALL_BUTTON: r_toggle[WALL]
        case PICK_WORK: r_activate[WORK]
        case PICK_TALK: r_activate[TALK]
        otherwise
          if present and not occupied then r_activate[if $forgotten then WORK else scene endif]
          else if not occupied and ($deserted or request = MANAGER_OFF) then r_all_off[]
          else if automatic then r_activate[scene] endif endif endif
      endswitch
    endpar
