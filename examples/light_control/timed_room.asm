// The light control with its timers, which each motion restarts. Given the same requests and
// readings, it does what room.asm does, step by step. With a clock it can promise more: the lights of
// a room that is left alone go off.
//
//     asmc refines timed_room.asm room.asm --same-input request,motion,detector_broken,daylight
//     asmc verify timed_room.asm
asm timed_room

import LTLLibrary
import TimeLibrary
import lib/lights

signature:
  static leaving: Timer
  static deserting: Timer
  static forgetting: Timer

definitions:
  LTLSPEC ltlSpec_saves_energy:
    f(g(not present and request = NOTHING)) implies f(g(level(WALL) = OFF and level(WINDOW) = OFF))

  main rule r_main =
    par
      if present then forall $t in Timer do r_reset_timer[$t] endif
      r_room[expired(leaving), expired(deserting), expired(forgetting)]
    endpar

default init s0:
  function level($g in Group) = OFF
  function scene = WORK
  function automatic = false
  function occupied = false
  function timerUnit($t in Timer) = MIN
  function start($t in Timer) = 0
  function duration($t in Timer) = switch $t case leaving: 2 case deserting: 5 otherwise 10 endswitch
