// The assumption hides no state in which `speed` is undef, so the last property is refuted.
// command: verify --property ctlSpec_brakes --property ltlSpec_brakes
// command: verify --property ctlSpec_moving
// exit: 4
asm undef_in_properties
import StandardLibrary
import CTLlibrary
import LTLlibrary
signature:
  controlled speed: Integer
  controlled braking: Boolean
definitions:
  INVAR speed <= 90 and not (speed > 95)
  JUSTICE speed + 1 > 0
  CTLSPEC ctlSpec_brakes: ag(speed > 50 implies braking) and a(not braking, speed > 50)
  LTLSPEC ltlSpec_brakes: g(speed > 50 implies f(braking))
  CTLSPEC ctlSpec_moving: ag(isDef(speed))
  main rule r_main = par speed := 60  braking := true endpar
default init parked:
  function braking = false
