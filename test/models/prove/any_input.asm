// An invariant that reads an input holds for every input, and an induction may rely on that.
//
// command: prove --property inv_counted
// stdout: proved by induction
//
// That is not so in the first state, whose values come from its inputs.
// command: prove --property inv_first
// exit: 4
asm any_input
import StandardLibrary
signature:
  monitored item: Integer
  controlled stock: Integer -> Integer
  controlled sold: Integer -> Integer
  controlled firstItem: Integer
definitions:
  invariant inv_counted over stock, sold: stock(item) + sold(item) = 10
  invariant inv_first over firstItem: firstItem = item
  main rule r_main = par
    stock(item) := stock(item) - 1
    sold(item) := sold(item) + 1
  endpar
default init s0:
  function stock($i in Integer) = 10
  function sold($i in Integer) = 0
  function firstItem = item
