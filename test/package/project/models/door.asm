asm door
import StandardLibrary
signature:
  enum domain Position = {CLOSED | OPEN}
  monitored pushed: Boolean
  controlled position: Position
definitions:
  main rule r_main = position := if pushed then OPEN else CLOSED endif
default init s0:
  function position = CLOSED
