// The abstract side of ../shop.casm.
asm shop
import StandardLibrary
signature:
  enum domain Fruit = {APPLE | PEAR}
  dynamic abstract domain Receipt
  static price: Real
  monitored wanted: Fruit
  monitored divisor: Integer
  controlled total: Real
  controlled basket: Powerset(Fruit)
  controlled latest: Prod(Fruit, Char)
  controlled counts: Map(Fruit, Integer)
  controlled sold: Fruit -> Boolean
  controlled shelf: Integer -> Integer
  controlled label: String
  controlled square: Integer -> Integer
  controlled receipt: Receipt
  controlled rest: Integer
  controlled paying: Boolean
definitions:
  function price = 2.0
  main rule r_main =
    if not sold(wanted) then
      par
        total := total + price
        basket := including(basket, wanted)
        latest := (wanted, 'x')
        counts := {APPLE -> 0, PEAR -> size(basket)}
        sold(wanted) := true
        shelf(size(basket)) := undef
        rest := 1 mod divisor
        if isUndef(receipt) then extend Receipt with $r do receipt := $r endif
      endpar
    endif
default init s0:
  function total = 0.0
  function basket = {}
  function sold($f in Fruit) = false
  function shelf($i in Integer) = 7
  function label = "APPLE"
  function square($i in Integer) = $i * $i
