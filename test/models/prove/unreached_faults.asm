// Both invariants are false, in ways that the search cannot show. Neither may be proved.
//
// The set loses its member only after a billion steps.
// command: prove --property inv_kept --bound task=COUNT --max-seconds 1
// exit: 5
//
// A run makes the element for the smaller number first, wherever that stands in the text.
// command: prove --property inv_first --bound task=SORT --max-depth 3 --max-seconds 5
// exit: 5
// stderr: the order of this list cannot be encoded
asm unreached_faults
import StandardLibrary
signature:
  enum domain Task = {COUNT | SORT}
  dynamic abstract domain Ticket
  monitored task: Task
  monitored amount: Integer
  controlled members: Powerset(Integer)
  controlled count: Integer
  controlled price: Ticket -> Integer
  controlled firstPrice: Integer
definitions:
  invariant inv_kept over members: contains(members, 1)
  invariant inv_first over firstPrice: firstPrice >= 0
  main rule r_main =
    if task = COUNT then par
      count := count + 1
      members := if count < 1000000000 then including(members, amount) else excluding(members, 1) endif
    endpar else if count = 0 and amount > 0 then seq
      forall $p in {amount + 0, 0 - amount} do extend Ticket with $t do price($t) := $p
      firstPrice := price(first(asSequence(Ticket)))
      count := 1
    endseq endif endif
default init s0:
  function members = {1}
  function count = 0
  function firstPrice = 0
