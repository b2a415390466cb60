// Each position of a tuple has a shape of its own.
// has: function amount/0: undef | int 3..7
asm tuples
import StandardLibrary
signature:
  enum domain Sign = {PLUS | MINUS}
  controlled entry: Prod(Sign, Integer)
  controlled amount: Integer
definitions:
  main rule r_main =
    par
      amount := second(entry)
      entry := (MINUS, 7)
    endpar
default init s0:
  function entry = (PLUS, 3)
