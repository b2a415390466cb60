// Invoicing, case 2: orders come and are cancelled, and goods are delivered. `extend` takes new
// orders from the reserve, and `seq` lets one step first record the news and then invoice.
// changing_orders.avalla goes through a few days of trade.
asm changing_orders

import lib/orders

signature:
  static nuts: Product
  static bolts: Product

  monitored new_orders: Seq(Prod(Product, Integer))
  monitored deliveries: Seq(Prod(Product, Integer))
  monitored cancels: Order -> Boolean
  derived tally: Status -> Integer

definitions:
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

  // One after the other, since a product may be delivered twice.
  turbo rule r_add_items($items in Seq(Prod(Product, Integer))) =
    if not isEmpty($items) then
      let ($item = first($items)) in
        seq
          stock(first($item)) := stock(first($item)) + second($item)
          r_add_items(tail($items))
        endseq
      endlet
    endif

  main rule r_main =
    seq
      par
        r_add_orders[]
        r_cancel_orders[]
        r_add_items(deliveries)
      endpar
      r_invoice_by_strategy[]
    endseq

default init s0:
  function stock($p in Product) = 0
  function cancels($o in Order) = false
