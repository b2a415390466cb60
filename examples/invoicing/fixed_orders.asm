// Invoicing, case 1: the orders are given, and only invoicing changes the stock.
//
// Every strategy keeps the invariants of lib/orders.asm. All but one also leave no order pending
// that the stock could cover. All-or-none does: it gives up on the nuts, as 9 are wanted of 6.
//
// command: verify --bound strategy=SINGLE,SUBSET,SUBSET_OF_EACH,MAXIMAL,ANY_ORDERS
// command: verify --bound strategy=ALL_OR_NONE
// exit: 4
asm fixed_orders

import CTLLibrary
import lib/orders

signature:
  static nuts: Product
  static bolts: Product
  static ann: Order
  static bob: Order
  static cyd: Order
  static dee: Order

definitions:
  CTLSPEC ctlSpec_settled:
    (forall $o in Order with af(ag(status($o) = INVOICED or quantity($o) > stock(product($o)))))

  main rule r_main = r_invoice_by_strategy[]

default init s0:
  function status($o in Order) = PENDING
  function product($o in Order) = if $o = dee then bolts else nuts endif
  function quantity($o in Order) = at({ann -> 2, bob -> 3, cyd -> 4, dee -> 5}, $o)
  function stock($p in Product) = 6
