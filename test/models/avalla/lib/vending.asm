asm vending
import StandardLibrary
signature:
  enum domain Drink = {TEA, COFFEE, MILK}
  monitored coin: Integer
  monitored float: Integer
  controlled till: Integer
  controlled stock: Drink -> Integer
  controlled served: Drink
definitions:
  rule r_serve = choose $d in Drink with stock($d) > 0 do par
    stock($d) := stock($d) - 1
    served := $d
    till := till + coin
  endpar
  invariant inv_room over till, coin: till + coin < 100
  main rule r_main = if coin > 0 then r_serve[] endif
default init s0:
  function coin = 0
  function float = 0
  function till = float
  function stock($d in Drink) = if $d = MILK then 0 else 3 endif
