asm previous
import StandardLibrary
signature:
  enum domain Side = {LEFT, RIGHT}
  controlled k: Integer
  controlled stock: Side -> Integer
  controlled cell: Integer -> Integer
  controlled work: Agent -> Integer
  derived own_work: Integer
definitions:
  function own_work = work(self)
  rule r_count($s in Side) = par
    k := pre(stock($s))  //~ error: 'pre' of a term that depends on the macro rule's parameter '$s'
    let ($now = $s) in k := pre(stock($now)) endlet
  endpar
  main rule r_main = par
    forall $n in {1 : 3} do k := pre(cell($n))  //~ error: depends on '$n' of type Integer
    k := pre(own_work)  //~ error: 'pre' of a term that depends on 'self'
  endpar
