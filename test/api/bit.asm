// The least model with an input, for the size of a host program.
asm bit
import StandardLibrary

signature:
  monitored flip: Boolean
  controlled lit: Boolean

definitions:
  main rule r_main = if flip then lit := not lit endif

default init s0:
  function lit = false
