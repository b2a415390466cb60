// What a lock owes its customers. One at a time is served, and nobody overtakes a customer who had
// left the doorway first. While anyone is in the shop, something happens. bakery.casm
// refines this.
asm first_come

import StandardLibrary

signature:
  enum domain Mode = {OUTSIDE | DOORWAY | WAITING | SERVED}
  domain Customer subsetof Integer

  static customers: Integer

  controlled mode: Customer -> Mode
  controlled before: Prod(Customer, Customer) -> Boolean

  derived may_be_served: Customer -> Boolean

definitions:
  function customers = 2
  domain Customer = {1 : customers}

  function may_be_served($c in Customer) =
    (forall $other in Customer with mode($other) != SERVED and not before($other, $c))

  rule r_move($c in Customer) =
    switch mode($c)
      case OUTSIDE:
        par
          mode($c) := DOORWAY
          forall $other in Customer do before($other, $c) := mode($other) = WAITING
        endpar
      case DOORWAY: mode($c) := WAITING
      case WAITING:
        par
          mode($c) := SERVED
          forall $other in Customer do before($c, $other) := false
        endpar
      case SERVED: mode($c) := OUTSIDE
    endswitch

  invariant inv_one_at_a_time over mode:
    (forall $c in Customer, $d in Customer with mode($c) = SERVED and mode($d) = SERVED implies $c = $d)

  main rule r_main =
    choose $idle in Boolean with not $idle or (forall $c in Customer with mode($c) = OUTSIDE) do
      if not $idle then
        choose $c in Customer with mode($c) != WAITING or may_be_served($c) do r_move[$c]
      endif

default init s0:
  function mode($c in Customer) = OUTSIDE
  function before($c in Customer, $d in Customer) = false
