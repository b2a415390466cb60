asm slips
import StandardLibrary
signature:
  domain Digit subsetof Integer
  domain Even subsetof Integer
  domain Pilot subsetof Agent
  domain Guest subsetof Agent
  static captain: Pilot
  static top: Integer
  controlled digit: Digit
  controlled unused: Digit
  controlled tens: Digit -> Digit
  controlled evens: Seq(Even)
  controlled seated: Powerset(Guest)
  controlled outer: Integer
  controlled inner: Integer
  controlled sum: Integer -> Integer
  controlled words: Seq(String)
  derived margin: Integer
definitions:
  domain Digit = {0 : top}
  domain Even = {0 : 8, 2}
  function top = 9
  function margin = outer - 1  //~ warning: the initial value of 'outer' depends on itself
  rule r_reset = digit := 0
  main rule r_main = par
    r_reset[]
    digit := 1  //~ warning: these parallel updates give 'digit' two different values
    try par inner := 1  inner := 2 endpar catch inner skip
    words := split("a", "a++")  //~ warning: possessive quantifiers are not supported
  endpar
default init s:
  function digit = top + 1  //~ warning: the initial value 10 of 'digit' is outside Digit
  function unused = undef
  function tens($d in Digit) = $d * 10  //~ warning: the initial value 90 of 'tens'
  function evens = [2, 3]  //~ warning: the initial value 3 of 'evens' is outside Even
  function seated = {captain}  //~ warning: the initial value captain of 'seated' is outside Guest
  function outer = inner + 2
  function inner = margin
  function sum($n in Integer) = if $n = 0 then 0 else $n + sum($n - 1) endif
