// The larger of two locations is picked without a branch. A field that was not just assigned keeps it.
// has: update winner via register recorded (int_select (
// lacks: update best via register last (int_select (
asm branches
import StandardLibrary
signature:
  domain Player subsetof Integer
  controlled score: Player -> Integer
  controlled winner: Player
  controlled best: Player
definitions:
  domain Player = {0 : 2}
  main rule r_main =
    seq
      winner := 1
      if score(0) > score(1) then winner := 0 endif
      score(winner) := (score(winner) + 5) mod 7
      best := if score(2) > score(0) then 2 else best endif
    endseq
default init s0:
  function best = 0
  function score($p in Player) = $p
