asm dice
import StandardLibrary
signature:
  monitored shaken: Boolean
  controlled face: Integer
  controlled bonus: Integer
definitions:
  rule r_bonus($top in Integer) = choose $b in {1 : $top} do bonus := $b
  rule r_cheat = choose $x in {6} do face := $x
  main rule r_main = choose $x in {1 : 6} do face := $x
