// run: --steps 1 --show none
asm numbers
import StandardLibrary
signature:
  controlled shown: Integer
  controlled unset: Integer
  controlled maybe: Boolean
definitions:
  rule r_show($what in String, $value in Any) = shown := print($what, $value)
  main rule r_main = seq
    r_show["division", (7 / 2, idiv(-7, 2), -7 mod 3, 1.0 / 0.0)]
    r_show["naturals", (2n + 3n, 2n - 3n, 2n * -3, 3n = 3, range(2n, 5n))]
    r_show["reals", (2.0 ^ 3.0 ^ 2.0, sqrt(2.25), abs(-1.5), min(1.0, 2.0), max(1.0, 2.0))]
    r_show["rounding", (floor(-1.5), round(-1.5), round(2.5), rtoi(-1.9), floor(5000000000.5))]
    r_show["mixed", (2.0 = 2, 2 = 2.5, unset = 1.0)]
    r_show["ranges", ({1 : 9, 4}, [0.0 : 1.0, 0.5], {3 : 1})]
    r_show["complex", (mult(1+i2, 3-i1), div(2+i2, 1+i1), minus(1+i1), norm(3+i4))]
    r_show["parts", (re(1+i2), im(1+i2), iszero(minus(1+i1, 1+i1)), toComplex("2-i0.5"))]
    r_show["kleene", (false and maybe, maybe and false, maybe or true, maybe and true, not maybe)]
    r_show["lifted", (unset < 1, unset >= 1, true implies maybe, false and unset + 1 > 0)]
    r_show["logic", (true xor true, false iff false, isDef(unset), isUndef(unset))]
    r_show["extremes", (-9223372036854775808, 9223372036854775807)]
  endseq
