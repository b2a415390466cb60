// Breadth-first search of the sliding puzzle on a board of 3 by 3, one position per step. A position is a
// number with a digit for each square, and 0 for the gap. When all 181,440 are found, the search starts again.
asm puzzle
import StandardLibrary
signature:
  static solved: Integer
  static unit: Integer -> Integer
  static tile: Prod(Integer, Integer) -> Integer
  controlled seen: Powerset(Integer)
  controlled frontier: Seq(Prod(Integer, Integer))
  controlled checksum: Integer
definitions:
  function solved = 876543210
  function unit($s in Integer) =
    at([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000], iton($s))
  function tile($p in Integer, $s in Integer) = idiv($p, unit($s)) mod 10

  rule r_slide($position in Integer, $gap in Integer, $from in Integer) =
    let ($next = $position + tile($position, $from) * (unit($gap) - unit($from))) in
      if not contains(seen, $next) then par
        seen := including(seen, $next)
        frontier := append(frontier, ($next, $from))
      endpar endif
    endlet

  main rule r_main =
    if isEmpty(frontier) then par
      seen := {solved}
      frontier := [(solved, 0)]
    endpar else
      let ($position = first(first(frontier)), $gap = second(first(frontier))) in seq
        frontier := tail(frontier)
        if $gap >= 3 then r_slide[$position, $gap, $gap - 3] endif
        if $gap mod 3 > 0 then r_slide[$position, $gap, $gap - 1] endif
        if $gap mod 3 < 2 then r_slide[$position, $gap, $gap + 1] endif
        if $gap < 6 then r_slide[$position, $gap, $gap + 3] endif
        checksum := (checksum * 31 + $position + size(seen)) mod 1000003
      endseq endlet
    endif
default init s0:
  function seen = {}
  function frontier = []
  function checksum = 0
