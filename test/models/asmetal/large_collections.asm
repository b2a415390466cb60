// Collections that are large enough to be trees, through sequences, a clash that is caught, and a
// saved run. The earlier values must not change.
// run: --seed 1 --steps 300 --show none
// run: --seed 1 --steps 150 --show none --save {tmp}/saved
// run: --resume {tmp}/saved --steps 150 --show none
asm large_collections
import StandardLibrary
signature:
  controlled shown: Integer
  controlled tick: Integer
  controlled flag: Boolean
  controlled members: Powerset(Integer)
  controlled earlier: Powerset(Integer)
  controlled pairs: Powerset(Prod(Integer, Integer))
  controlled counts: Bag(Integer)
  controlled table: Map(Integer, String)
  controlled line: Seq(Integer)
  controlled text: String
  controlled picked: Integer
definitions:
  rule r_change =
    par
      seq
        members := including(members, tick * 37 mod 1000)
        members := symmetricDifference(members, {tick, tick + 400})
        try par members := excluding(members, 300) flag := true flag := false endpar catch flag skip
      endseq
      pairs := union({(tick mod 17, tick)}, pairs)
      counts := excluding(union(counts, <1, 2, 2>), tick)
      table := assign(table, tick * 7 mod 200, toString(tick))
      line := union(append(subSequence(line, 1n, 150n), tick), subSequence(line, 150n, iton(length(line))))
      text := toString(tick) + text
      choose $m in members with $m mod 2 = 0 do picked := (picked * 31 + $m) mod 1000003
    endpar
  main rule r_main =
    par
      tick := tick + 1
      if tick = 100 then earlier := members endif
      if tick < 299 then r_change[]
      else
        seq
          shown := print(sum(members), sum(earlier), sum(counts), count(counts, 2), picked)
          shown := print(at(asSequence(pairs), 200n), at(table, 7), subSequence(line, 145n, 152n))
          shown := print(size(text), subString(text, 400, 412))
        endseq
      endif
    endpar
default init s0:
  function tick = 0
  function picked = 0
  function members = {1 : 400}
  function pairs = {(0, 0)}
  function counts = asBag({1 : 200})
  function table = {0 -> ""}
  function line = asSequence({1 : 300})
  function text = ""
