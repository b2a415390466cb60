// Invoicing, case 2: orders come and are cancelled, and goods are delivered. `extend` takes new
// orders from the reserve, and `seq` lets one step first record the news and then invoice.
// changing_orders.avalla goes through a few days of trade, and `asmc prove` shows that the
// invariants of lib/orders.asm hold for any number of orders.
asm changing_orders

import lib/orders

signature:
  static nuts: Product
  static bolts: Product

  monitored new_orders: Seq(Prod(Product, Integer))
  monitored deliveries: Seq(Prod(Product, Integer))
  monitored cancels: Order -> Boolean
  derived delivered: Product -> Integer
  derived tally: Status -> Integer

definitions:
  function delivered($p in Product) =
    sum(asBag([$item in deliveries | first($item) = $p : second($item)]))

  function tally($s in Status) = size({$o in Order | status($o) = $s : $o})

  rule r_add_orders =
    forall $i in range(0n, iton(length(new_orders))) do
      extend Order with $o do
        par
          product($o) := first(at(new_orders, $i))
          quantity($o) := second(at(new_orders, $i))
          status($o) := PENDING
        endpar

  rule r_cancel_orders =
    forall $o in pending with cancels($o) do status($o) := CANCELLED

  // One update for each product, since it may be delivered twice.
  rule r_add_items =
    forall $p in Product with delivered($p) > 0 do stock($p) := stock($p) + delivered($p)

  // An assumption, as it reads nothing but an input.
  invariant inv_ordered over new_orders:
    (forall $item in asSet(new_orders) with second($item) > 0)

  main rule r_main =
    seq
      par
        r_add_orders[]
        r_cancel_orders[]
        r_add_items[]
      endpar
      r_invoice_by_strategy[]
    endseq

default init s0:
  function stock($p in Product) = 0
  function cancels($o in Order) = false
