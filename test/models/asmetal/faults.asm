// Each input picks one way to fail.
// run: --steps 1 --show none --inputs lib/fault1.env
// exit: 3
// stderr: the value 10 is outside Digit, the codomain of digit
// run: --steps 1 --show none --inputs lib/fault2.env
// exit: 3
// stderr: the value -1 is outside Natural
// run: --steps 1 --show none --inputs lib/fault3.env
// exit: 3
// stderr: overflow
// run: --steps 1 --show none --inputs lib/fault4.env
// exit: 3
// stderr: a sequence that is not empty
// run: --steps 1 --show none --inputs lib/fault5.env
// exit: 3
// stderr: the agent idle has no program
// run: --steps 1 --show none --inputs lib/fault6.env
// exit: 3
// stderr: does not spell an integer
asm faults
import StandardLibrary
signature:
  domain Digit subsetof Integer
  static idle: Agent
  monitored fault: Integer
  controlled digit: Digit
  controlled n: Natural
  controlled k: Integer
definitions:
  domain Digit = {0 : 9}
  main rule r_main = switch fault
    case 1: digit := 9 + fault
    case 2: n := iton(1 - fault)
    case 3: k := 9223372036854775807 + fault
    case 4: k := last(tail([fault]))
    case 5: program(idle)
    case 6: k := toInteger("1x")
  endswitch
