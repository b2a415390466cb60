// Candidates that depend on an earlier choice, on an input, or on a seq's earlier part are built anew.
// has: collect make_list
// lacks: ordered reusable
asm not_reusable
import StandardLibrary
signature:
  domain Seat subsetof Integer
  monitored wish: Seat
  controlled taken: Seat -> Boolean
  controlled later: Seat
  controlled nearby: Seat
definitions:
  domain Seat = {0 : 9}
  main rule r_main =
    par
      choose $a in Seat with true do choose $b in Seat with $b > $a do later := $b
      choose $c in Seat with $c < wish do nearby := $c
      seq
        taken(0) := false
        choose $d in Seat with not taken($d) do taken($d) := true
      endseq
    endpar
default init s0:
  function taken($seat in Seat) = false
