// run: --steps 1 --show none
asm strings
import StandardLibrary
signature:
  controlled shown: Integer
definitions:
  rule r_show($what in String, $value in Any) = shown := print($what, $value)
  main rule r_main = seq
    r_show["joined", concat("a\tb", "c") + "\"d\""]
    r_show["case", (toUpper("café ÷ 1"), toLower("ÉCOLE × Z"))]
    r_show["parts", (size("naïve"), subString("machine", 2, 6), contains("machine", "chin"))]
    r_show["split", split("a, b,c,,", ", *")]
    r_show["numbers", (toInteger("-12"), toNatural("7n"), toReal("2.5"), toString(12) + "!")]
    r_show["characters", ('a' < 'b', 'é' <= 'z', toChar("é") = 'é', toChar("ab"), toString('x'))]
  endseq
