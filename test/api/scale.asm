asm scale
import StandardLibrary
signature:
  monitored load: Integer
  monitored probe: Integer -> Integer
  controlled tare: Integer
  controlled offset: Integer -> Integer
definitions:
  main rule r_main = skip
default init s0:
  function tare = load
  function offset($n in Integer) = probe($n)
