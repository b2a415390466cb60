// A cache of 256 sets with 8 ways, which evicts the line that was used least recently. A step is one access.
asm cache
import StandardLibrary
signature:
  domain Line subsetof Integer
  domain Way subsetof Integer
  controlled tag: Prod(Line, Way) -> Integer
  controlled lastUse: Prod(Line, Way) -> Integer
  controlled dirty: Prod(Line, Way) -> Boolean
  controlled now: Integer
  controlled seed: Integer
  controlled checksum: Integer
  derived address: Integer
  derived isWrite: Boolean
definitions:
  domain Line = {0 : 255}
  domain Way = {0 : 7}
  function address = idiv(seed, 16) mod 3000
  function isWrite = seed mod 4 = 0
  rule r_miss($s in Line, $t in Integer) =
    choose $victim in Way with (forall $w in Way with lastUse($s, $victim) <= lastUse($s, $w)) do
      par
        tag($s, $victim) := $t
        lastUse($s, $victim) := now
        dirty($s, $victim) := isWrite
        checksum := (checksum * 31 + if dirty($s, $victim) then 2 else 1 endif) mod 1000003
      endpar
  main rule r_main =
    let ($s = address mod 256, $t = idiv(address, 256)) in
      par
        choose $w in Way with tag($s, $w) = $t do
          par
            lastUse($s, $w) := now
            if isWrite then dirty($s, $w) := true endif
          endpar
        ifnone r_miss[$s, $t]
        now := now + 1
        seed := (seed * 48271) mod 2147483647
      endpar
    endlet
default init s0:
  function tag($s in Line, $w in Way) = -1
  function lastUse($s in Line, $w in Way) = $w
  function dirty($s in Line, $w in Way) = false
  function now = 8
  function seed = 1
  function checksum = 0
