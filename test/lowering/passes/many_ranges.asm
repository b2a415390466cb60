// Each alternative of a guard bounds the same variable, and together they leave one fact of it.
// has: function band/0: int 0..117
asm many_ranges
import StandardLibrary
signature:
  monitored level: Integer
  controlled band: Integer
definitions:
  main rule r_main = let ($v = level) in
    if ($v >= 0 and $v <= 1) or ($v >= 4 and $v <= 5) or ($v >= 8 and $v <= 9) or
      ($v >= 12 and $v <= 13) or ($v >= 16 and $v <= 17) or ($v >= 20 and $v <= 21) or
      ($v >= 24 and $v <= 25) or ($v >= 28 and $v <= 29) or ($v >= 32 and $v <= 33) or
      ($v >= 36 and $v <= 37) or ($v >= 40 and $v <= 41) or ($v >= 44 and $v <= 45) or
      ($v >= 48 and $v <= 49) or ($v >= 52 and $v <= 53) or ($v >= 56 and $v <= 57) or
      ($v >= 60 and $v <= 61) or ($v >= 64 and $v <= 65) or ($v >= 68 and $v <= 69) or
      ($v >= 72 and $v <= 73) or ($v >= 76 and $v <= 77) or ($v >= 80 and $v <= 81) or
      ($v >= 84 and $v <= 85) or ($v >= 88 and $v <= 89) or ($v >= 92 and $v <= 93) or
      ($v >= 96 and $v <= 97) or ($v >= 100 and $v <= 101) or ($v >= 104 and $v <= 105) or
      ($v >= 108 and $v <= 109) or ($v >= 112 and $v <= 113) or ($v >= 116 and $v <= 117)
    then band := $v endif endlet
default init s0:
  function band = 0
