// run: --steps 60 --seed 1
// stdout: reached = {1,2,3,4,5,6,7,8,9}
// run: --steps 61 --seed 1
// exit: 3
// stderr: too wide to search
asm wide_choices
import StandardLibrary
signature:
  domain Wide subsetof Integer
  domain Even subsetof Integer
  static far: Integer
  controlled even: Even
  controlled reached: Powerset(Integer)
  controlled round: Integer
definitions:
  domain Wide = {-9223372036854775808 : 9223372036854775807}
  domain Even = {0 : far, 2}
  function far = 4000000000000000000
  rule r_note($case in Integer, $is_far in Boolean) =
    if $is_far then reached := including(reached, $case) endif
  main rule r_main = seq
    choose $a in Wide do seq r_note[1, $a > far]  r_note[2, $a < -far] endseq
    choose $b in {0 : far + round} do r_note[3, $b > idiv(far, 2)]
    choose $c in Wide with $c mod 7 = 3 do r_note[4, $c > far and $c mod 7 = 3]
    choose $d in Wide, $e in Wide do r_note[5, $d > 0 and $e > far]
    choose $f in {1 : 2}, $g in {$f : 4000000000000000000} do r_note[6, $g > idiv(far, 2)]
    choose $h in {-9223372036854775808 : 9223372036854775807, 4611686018427387904} do
      r_note[7, $h > far]
    choose $j in {1 : 100000}, $k in {1 : 100000} do r_note[8, $j > 50000 and $k > 50000]
    choose $l in {0 : 2147483647} with $l mod 2 = 0 do r_note[9, $l > 1500000000]
    choose $n in Even do even := $n
    if round = 60 then choose $m in Wide with $m = round do skip endif
    round := round + 1
  endseq
default init fresh:
  function reached = {}
  function round = 0
