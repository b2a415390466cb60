// Inputs belong to the state in which they are read, as in Asmeta's translation to NuSMV.
// command: verify
// exit: 4
asm crossing
import StandardLibrary
import CTLLibrary
import LTLLibrary
signature:
  enum domain Light = {RED | GREEN | AMBER}
  monitored button: Boolean
  monitored timeout: Boolean
  monitored fault: Boolean
  controlled light: Light
definitions:
  INVAR not fault
  JUSTICE timeout
  CTLSPEC ctlSpec_reacts: ag((light = RED and button) implies ax(light = GREEN))
  CTLSPEC ctlSpec_determined: ag(ax(light = RED) or ax(light != RED))
  CTLSPEC ctlSpec_each: (forall $l in Light with ag(ef(light = $l)))
  CTLSPEC ctlSpec_served: ag(af(light = GREEN))
  CTLSPEC ctlSpec_never: ag(not (light = AMBER and button))
  LTLSPEC ltlSpec_returns: g(f(light = RED))
  LTLSPEC ltlSpec_cause: g(light = GREEN implies o(button))
  LTLSPEC ltlSpec_order: g(light = AMBER implies y(light != RED))
  LTLSPEC ltlSpec_settles: f(g(light = RED))
  main rule r_main =
    if fault then light := undef
    else
      switch light
        case RED: if button then light := GREEN endif
        case GREEN: if timeout then light := AMBER endif
        case AMBER: if timeout then light := RED endif
      endswitch
    endif
default init s0:
  function light = RED
