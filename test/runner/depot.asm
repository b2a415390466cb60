// The input of step 1 says what all later steps do.
asm depot
import StandardLibrary

signature:
  enum domain Task = {TRADE | PILE | COLLECT | BINGE | ADD | LOOK | SCAN}
  dynamic abstract domain Crate
  domain Shelf subsetof Integer
  monitored task: Task
  controlled job: Task
  controlled count: Integer
  controlled place: Shelf
  controlled stock: Shelf -> Integer
  controlled spare: Shelf -> Integer
  controlled label: Crate -> Integer
  controlled pile: Prod(Integer, Integer) -> Integer
  controlled seen: Powerset(Integer)
  controlled rate: Integer
  static primes: Powerset(Integer)

definitions:
  domain Shelf = {0 : 5}
  function primes = {$n in {2 : 20} | not (exist $d in {2 : 20} with $d < $n and $n mod $d = 0) : $n}

  // -O2 computes the initial values of `stock` and `spare` at the start, and -O0 when they are read.
  rule r_trade =
    choose $s in Shelf, $p in primes with true do
      par
        if isUndef(stock($s)) then stock($s) := $p else stock($s) := undef endif
        if $p = 2 then spare($s) := count endif
        extend Crate with $c do label($c) := spare($s)
      endpar

  main rule r_main =
    if count = 0 then
      par job := task  count := 1 endpar
    else
      par
        count := count + 1
        switch job
          case TRADE: r_trade[]
          case PILE: pile(count, count) := count
          case COLLECT: seen := including(seen, count)
          case BINGE: if count = 3 then forall $a in {1 : 9999}, $b in {1 : 9999} do pile($a, $b) := 1 endif
          case ADD: rate := count + rate
          case LOOK: rate := stock(0) + stock(place)
          case SCAN: forall $t in Shelf do pile($t, 0) := spare($t) * stock($t)
        endswitch
      endpar
    endif

default init s0:
  function count = 0
  function place = 3
  function seen = {0}
  function stock($s in Shelf) = if $s = 3 then undef else 10 * $s endif
  function spare($s in Shelf) = $s + 100
