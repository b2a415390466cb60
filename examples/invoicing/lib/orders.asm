// Orders, the stock, and the ways to invoice. Each strategy picks a set of pending orders that the
// stock can cover, and leaves the rest to r_invoice.
module orders

import StandardLibrary
export *

signature:
  dynamic abstract domain Order
  abstract domain Product
  enum domain Status = {PENDING | INVOICED | CANCELLED}
  enum domain Strategy = {SINGLE | ALL_OR_NONE | SUBSET | SUBSET_OF_EACH | MAXIMAL | ANY_ORDERS}

  monitored strategy: Strategy
  controlled status: Order -> Status
  controlled product: Order -> Product
  controlled quantity: Order -> Integer
  controlled stock: Product -> Integer

  derived pending: Powerset(Order)
  derived pending_for: Product -> Powerset(Order)
  derived demand: Prod(Powerset(Order), Product) -> Integer
  derived invoicable: Powerset(Order) -> Boolean

definitions:
  function pending = {$o in Order | status($o) = PENDING : $o}

  function pending_for($p in Product) = {$o in pending | product($o) = $p : $o}

  function demand($orders in Powerset(Order), $p in Product) =
    sum(asBag([$o in asSequence($orders) | product($o) = $p : quantity($o)]))

  function invoicable($orders in Powerset(Order)) =
    notEmpty($orders) and (forall $p in Product with demand($orders, $p) <= stock($p))

  // One update for each product: an update for each order would clash where two share a product.
  rule r_invoice($orders in Powerset(Order)) =
    par
      forall $o in $orders do status($o) := INVOICED
      forall $p in Product with demand($orders, $p) > 0 do
        stock($p) := stock($p) - demand($orders, $p)
    endpar

  rule r_single_order =
    choose $o in pending with invoicable({$o}) do r_invoice[{$o}]

  rule r_all_or_none =
    choose $p in Product with invoicable(pending_for($p)) do r_invoice[pending_for($p)]

  rule r_subset_for_one_product =
    choose $p in Product, $orders in Powerset(pending)
      with allin(pending_for($p), $orders) and invoicable($orders) do r_invoice[$orders]

  rule r_subset_for_each_product =
    forall $p in Product do
      choose $orders in Powerset(pending_for($p)) with invoicable($orders) do r_invoice[$orders]

  rule r_maximal_subset =
    choose $p in Product with (exists $o in pending_for($p) with invoicable({$o})) do
      let ($options = {$s in Powerset(pending_for($p)) | invoicable($s) : $s}) in
        choose $best in $options
          with (forall $other in $options with demand($other, $p) <= demand($best, $p)) do
            r_invoice[$best]
      endlet

  rule r_any_orders =
    choose $orders in Powerset(pending) with invoicable($orders) do r_invoice[$orders]

  rule r_invoice_by_strategy =
    switch strategy
      case SINGLE: r_single_order[]
      case ALL_OR_NONE: r_all_or_none[]
      case SUBSET: r_subset_for_one_product[]
      case SUBSET_OF_EACH: r_subset_for_each_product[]
      case MAXIMAL: r_maximal_subset[]
      case ANY_ORDERS: r_any_orders[]
    endswitch

  invariant inv_quantity over quantity: (forall $o in Order with quantity($o) > 0)
  invariant inv_stock over stock: (forall $p in Product with stock($p) >= 0)
  invariant inv_status over status: (forall $o in Order with isDef(status($o)))
