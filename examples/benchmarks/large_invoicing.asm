// Invoicing with a million orders. On each of 1,000 days, each of 1,000 products gets a new order,
// and once a week a delivery. The oldest orders are then invoiced for as long as the stock lasts.
// A step is a day.
//
// command: check
asm large_invoicing

import StandardLibrary

signature:
  dynamic abstract domain Order
  domain Product subsetof Integer
  enum domain Status = {PENDING | INVOICED}

  controlled day: Integer
  controlled status: Order -> Status
  controlled product: Order -> Product
  controlled quantity: Order -> Integer
  controlled stock: Product -> Integer
  controlled waiting: Product -> Seq(Order)
  controlled invoiced: Product -> Integer

definitions:
  domain Product = {1 : 1000}

  rule r_add_order($p in Product) =
    extend Order with $o do
      par
        status($o) := PENDING
        product($o) := $p
        quantity($o) := 1 + ($p * 31 + day * day) mod 9
        waiting($p) := append(waiting($p), $o)
      endpar

  rule r_add_items($p in Product) =
    if (day + $p) mod 7 = 0 then stock($p) := stock($p) + 40 endif

  rule r_invoice_oldest($p in Product) =
    while not isEmpty(waiting($p)) and quantity(first(waiting($p))) <= stock($p) do
      let ($o = first(waiting($p))) in
        par
          status($o) := INVOICED
          stock($p) := stock($p) - quantity($o)
          waiting($p) := tail(waiting($p))
          invoiced($p) := invoiced($p) + 1
        endpar
      endlet

  invariant inv_stock over stock: (forall $p in Product with stock($p) >= 0)

  main rule r_main =
    if day < 1000 then
      par
        forall $p in Product do
          seq
            par r_add_order[$p] r_add_items[$p] endpar
            r_invoice_oldest[$p]
          endseq
        day := day + 1
      endpar
    endif

default init s0:
  function day = 0
  function stock($p in Product) = 0
  function waiting($p in Product) = []
  function invoiced($p in Product) = 0
