// run: --steps 1 --show none
asm collections
import StandardLibrary
signature:
  enum domain Suit = {CLUBS, HEARTS}
  controlled shown: Integer
  static rank: Prod(Suit, Boolean) -> Integer
definitions:
  function rank($card in Prod(Suit, Boolean)) = if second($card) then 2 else 1 endif
  rule r_show($what in String, $value in Any) = shown := print($what, $value)
  main rule r_main = let ($s = [3, 1, 3], $a = {1, 2}, $b = <1, 1, 2>, $m = {1 -> "one"}) in seq
    r_show["read", (length($s), first($s), last($s), at($s, 1n), count($s, 3), indexOf($s, 7))]
    r_show["grow", (append($s, 4), prepend(0, $s), insertAt($s, 3n, 9), union($s, [5]))]
    r_show["cut", (tail($s), subSequence($s, 1n, 2n), excluding($s, 3), replaceAt($s, 0n, 0))]
    r_show["sets", (union($a, {3}), intersection($a, {2, 3}), difference($a, {2, 3}))]
    r_show["more", (symmetricDifference($a, {2, 3}), including($a, 0), excluding($a, 1), sum($a))]
    r_show["tests", (allin($a, {1}), notallin($a, {3}), notin($a, 3), notEmpty($a), chooseone({}))]
    r_show["bags", (union($b, <2>), intersection($b, <1, 1, 1>), including($b, 2), excluding($b, 1))]
    r_show["mixed", (union($a, $b), intersection($a, <2, 2>), intersection($b, $a), sum(<0.5, 0.5>))]
    r_show["converted", (asSet($s), asBag($s), asSequence($b), count($b, 1), $b = <2, 1, 1>)]
    r_show["maps", (at($m, 1), at($m, 2), assign($m, 2, "two"), merge($m, {1 -> "uno", 3 -> "tre"}))]
    r_show["comprehensions", ({$x in $a, $y in {1 : $x} : $x * $y}, [$x in $s | $x > 1 : -$x])]
    r_show["others", (<$x in $b : $x + 1>, {$x in $a : $x -> $x * $x |})]
    r_show["domains", (Prod(Suit, Boolean), Powerset($a))]
    r_show["tuples", (third((1, 2, 3)), at((1, "b"), 1n), indexOf((1, "b"), "b"), rank((CLUBS, true)))]
    r_show["quantifiers", ((forall $x in $a with $x > 0), (exists unique $x in $a with $x > 0))]
  endseq endlet
