// Each value of `fault` plants one fault, which a run has to repeat. They share one compilation.
//
// command: prove --bound fault=NONE
// stdout: success: no step fails, all invariants hold, for the inputs within the bounds
// command: prove --bound fault=RARE_INPUT --trace {tmp}/rare.jsonl
// exit: 4
// stdout: input amount = 123456789
// stderr: invariant inv_covered does not hold
// command: prove --bound fault=CLASH
// exit: 3
// stderr: inconsistent
// command: prove --bound fault=CLASH_IN_FORALL
// exit: 3
// stderr: inconsistent
// command: prove --bound fault=DOMAIN
// exit: 3
// stdout: counterexample of 4 steps
// command: prove --bound fault=UNDEFINED
// exit: 3
// command: prove --bound fault=DIVISOR
// exit: 3
// stdout: input amount = 77
// command: prove --bound fault=CHOICE
// exit: 4
// stdout: chooses $n = 4321
// command: prove --bound fault=SEQUENCE
// exit: 4
// stderr: invariant inv_covered does not hold
// command: prove --bound fault=FRACTION
// exit: 4
// stderr: invariant inv_share does not hold
// command: prove --bound fault=LATE
// exit: 4
// stdout: counterexample of 12 steps
asm faults
import StandardLibrary
signature:
  enum domain Fault = {NONE | RARE_INPUT | CLASH | CLASH_IN_FORALL | DOMAIN | UNDEFINED | DIVISOR |
                       CHOICE | SEQUENCE | FRACTION | LATE}
  domain Gear subsetof Integer
  monitored fault: Fault
  monitored amount: Integer
  monitored other: Integer
  monitored part: Real
  controlled balance: Integer
  controlled level: Integer -> Integer
  controlled spare: Integer -> Integer
  controlled gear: Gear
  controlled share: Real
  controlled age: Integer
definitions:
  domain Gear = {0 : 3}

  invariant inv_covered over balance: balance >= 0
  invariant inv_share over share: share >= 0.0 and share < 1.0
  invariant inv_young over age: age < 12

  main rule r_main = par
    seq
      if amount <= balance or (fault = RARE_INPUT and amount = 123456789) then
        balance := balance - amount
      endif
      if fault = SEQUENCE and amount = 1 then balance := balance - 1 endif
      choose $n in {1 : 5000} with $n <= balance or (fault = CHOICE and $n = 4321) do
        balance := balance - $n
    endseq
    level(amount) := 1
    if amount != other or fault = CLASH then level(other) := 2 endif
    forall $i in {1 : 200} do
      spare(if fault = CLASH_IN_FORALL then $i mod 199 else $i endif) := $i
    if gear < 3 or fault = DOMAIN then gear := gear + 1 endif
    if fault = UNDEFINED or isDef(level(other)) then
      if level(other) < 0 then skip endif
    endif
    if amount != 77 or fault = DIVISOR then
      if idiv(1, amount - 77) > 5 then skip endif
    endif
    if part >= 0.0 and (part < 1.0 or (fault = FRACTION and part < 1.25)) then share := part endif
    if age < 11 or fault = LATE then age := age + 1 endif
  endpar
default init s0:
  function balance = 1000
  function gear = 0
  function share = 0.0
  function age = 0
