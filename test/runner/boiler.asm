// Inputs under assumptions, and shared functions with and without an initial value.
asm boiler
import StandardLibrary

signature:
  domain Valve subsetof Integer
  monitored heat: Integer
  monitored open: Valve -> Boolean
  monitored drift: Integer
  shared target: Integer
  shared note: Valve -> Integer
  controlled level: Integer
  controlled aim: Integer
  controlled warmth: Integer

definitions:
  domain Valve = {1 : 30}

  INVAR (forall $v in Valve with open($v) implies $v = 7)
  INVAR level <= 3

  invariant inv_sensor over heat: heat != 0
  invariant inv_level over level: level <= 3
  invariant inv_target over target: target < 1000

  main rule r_main =
    par
      warmth := idiv(1000, heat)
      aim := target
      if open(2) then level := 9 else if drift > 0 then level := level + 1 else level := 0 endif endif
      if heat = 500 then note(1) := note(2) endif
    endpar

default init s0:
  function level = 0
  function target = 1
