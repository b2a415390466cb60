// The ground model of an office's light control. It has no clock: the environment says when the
// room has been quiet for long enough. timed_room.asm refines it.
//
//     asmc verify room.asm
asm room

import LTLLibrary
import lib/lights

signature:
  monitored left: Boolean
  monitored deserted: Boolean
  monitored forgotten: Boolean

definitions:
  invariant inv_scene_gives_light over level: automatic implies level(WALL) != OFF

  // Whoever comes in gets light, and only the button takes it away.
  LTLSPEC ltlSpec_welcome:
    g(present and not occupied and request = NOTHING implies x(level(WALL) != OFF))
  LTLSPEC ltlSpec_safe:
    g(occupied and level(WALL) != OFF and request != WALL_BUTTON implies x(level(WALL) != OFF))

  main rule r_main = r_room[left, deserted, forgotten]

default init s0:
  function level($g in Group) = OFF
  function scene = WORK
  function automatic = false
  function occupied = false
