// A spelling checker. Each step mistypes a word, and looks for the nearest entry of a dictionary of 200 by the
// edit distance, which a turbo rule works out in a local table.
asm spelling
import StandardLibrary
signature:
  domain Entry subsetof Integer
  static syllable: Integer -> String
  static word: Integer -> String
  controlled distance: Entry -> Integer
  controlled seed: Integer
  controlled checksum: Integer
definitions:
  domain Entry = {0 : 199}
  function syllable($n in Integer) =
    at(["al", "bri", "co", "dent", "e", "ful", "gen", "ist", "lo", "ment", "or", "pre", "ry", "sta", "tion"],
       iton($n mod 15))
  function word($n in Integer) = syllable($n) + syllable(idiv($n, 15)) + syllable(idiv($n, 225))
  turbo rule r_compare($typed in String, $known in String) in Integer =
    local cost: Prod(Integer, Integer) -> Integer [skip]
    local i: Integer [i := 1]
      seq
        forall $j in {0 : size($known)} do cost(0, $j) := $j
        while i <= size($typed) do
          local j: Integer [j := 1]
            seq
              cost(i, 0) := i
              while j <= size($known) do
                let ($change = if subString($typed, i - 1, i) = subString($known, j - 1, j) then 0 else 1 endif) in
                  par
                    cost(i, j) := min(min(cost(i - 1, j), cost(i, j - 1)) + 1, cost(i - 1, j - 1) + $change)
                    j := j + 1
                  endpar
                endlet
              i := i + 1
            endseq
        result := cost(size($typed), size($known))
      endseq
  main rule r_main =
    let ($typed = word(seed) + "s") in
      seq
        forall $e in Entry do distance($e) <- r_compare($typed, word($e * 17))
        checksum := (checksum * 31 + first(asSequence({$e in Entry : distance($e) * 200 + $e}))) mod 1000003
        seed := (seed * 48271) mod 2147483647
      endseq
    endlet
default init s0:
  function seed = 1
  function checksum = 0
