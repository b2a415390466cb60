// run: --steps 1 --trace - --show none
asm overloads
import StandardLibrary
signature:
  abstract domain Animal
  domain Bird subsetof Animal
  domain Digit subsetof Integer
  static dog: Animal
  static owl: Bird
  static pet: Animal
  static seven: Digit
  static kind: Animal -> String
  static kind: Bird -> String
  controlled note: Integer -> String
  controlled note: Boolean -> String
  controlled task: Rule(Integer, Digit)
definitions:
  domain Digit = {0 : 9}
  function pet = dog
  function seven = 7
  function kind($a in Animal) = "animal"
  function kind($b in Bird) = "bird"
  rule r_note($i in Integer, $n in Integer) = note($i) := "integer"
  rule r_note($i in Integer, $d in Digit) = note($i) := "digit"
  rule r_run($r in Rule) = $r
  main rule r_main = par
    note(true) := kind(owl) + " " + kind(dog)
    note(false) := toString(size(Animal)) + " " + toString(pet)
    r_note[1, 7]
    r_note[2, seven]
    task[3, seven]
    let ($i = 4) in r_run[<<note($i) := "closure">>] endlet
  endpar
default init s0:
  function task = <<r_note(Integer, Digit)>>
