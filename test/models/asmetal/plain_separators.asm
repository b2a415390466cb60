// A separator of plain text splits as the regular expression for it does.
// run: --steps 1 --show none
// stdout: true 4 0 1
asm plain_separators
import StandardLibrary
signature:
  controlled shown: Integer
definitions:
  main rule r_main =
    shown := print((forall $text in {"", ",", ",,a,,é,,", "a, b", ", , ,", "ababa", "aaa"} with
                     split($text, ",") = split($text, "[,]") and split($text, ", ") = split($text, "[,] ") and
                     split($text, "aba") = split($text, "a[b]a") and split($text, "aa") = split($text, "a{2}")),
                   length(split(",a,,b,,", ",")), length(split(",,", ",")), length(split("", ",")))
