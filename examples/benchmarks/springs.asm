// A rope of 20000 masses joined by stiffening springs, by Euler's method. One end is shaken, the other fixed.
asm springs
import StandardLibrary
signature:
  domain Mass subsetof Integer
  static dt: Real
  controlled height: Mass -> Real
  controlled speed: Mass -> Real
  controlled tick: Integer
  controlled checksum: Integer
  derived pull: Prod(Mass, Mass) -> Real
definitions:
  domain Mass = {0 : 19999}
  function dt = 0.05
  function pull($on in Mass, $by in Mass) =
    let ($stretch = height($by) - height($on)) in $stretch * (1.0 + 0.1 * abs($stretch)) endlet
  rule r_move($m in Mass) =
    let ($v = 0.999 * speed($m) + dt * (pull($m, $m - 1) + pull($m, $m + 1))) in
      par
        speed($m) := $v
        height($m) := height($m) + dt * $v
      endpar
    endlet
  main rule r_main =
    par
      height(0) := itor(tick mod 200) / 100.0
      forall $m in Mass with $m > 0 and $m < 19999 do r_move[$m]
      checksum := (checksum * 31 + floor(1000.0 * abs(height(1 + tick mod 50)))) mod 1000003
      tick := tick + 1
    endpar
default init s0:
  function height($m in Mass) = itor($m mod 17) / 8.0
  function speed($m in Mass) = 0.0
  function tick = 0
  function checksum = 0
