// run: --steps 1 --trace - --show none
asm turbo
import StandardLibrary
signature:
  controlled source: Integer -> Integer
  controlled by_name: Integer
  controlled by_value: Integer
  controlled fibonacci: Integer
  controlled halved: Integer
  controlled total: Integer
  controlled cleared: Integer
  controlled counted: Integer
definitions:
  rule r_by_name($v in Integer) = seq source(1) := 5  by_name := $v endseq
  turbo rule r_by_value($v in Integer) = seq source(2) := 5  by_value := $v endseq
  turbo rule r_clear($place in Integer) = $place := 0

  turbo rule r_fibonacci($n in Integer) in Integer =
    if $n < 2 then result := $n
    else let ($a = 0, $b = 0) in seq
      par $a <- r_fibonacci($n - 1)  $b <- r_fibonacci($n - 2) endpar
      result := $a + $b
    endseq endlet endif

  rule r_total =
    local sum_so_far: Integer [sum_so_far := 0]
    local next: Integer [next := 1]
    seq
      whilerec next <= 4 do par sum_so_far := sum_so_far + next  next := next + 1 endpar
      total := sum_so_far
    endseq

  main rule r_main = par
    r_by_name[source(1)]
    r_by_value(source(2))
    r_clear(cleared)
    fibonacci <- r_fibonacci(10)
    iterate if halved mod 2 = 0 then halved := idiv(halved, 2) endif enditerate
    r_total[]
    let ($k = 0) in seq while $k < 3 do $k := $k + 1  counted := $k endseq endlet
  endpar
default init s0:
  function source($i in Integer) = 1
  function halved = 48
