// AsmetaL's operations change a collection in place too, also with arguments and lazy initial values.
// run: --steps 5
asm spelt_assignments
import StandardLibrary
signature:
  controlled n: Integer
  controlled members: Integer -> Powerset(Integer)
  controlled counted: Bag(Integer)
  controlled line: Seq(Integer)
  controlled table: Map(Integer, Integer)
  controlled earlier: Prod(Powerset(Integer), Bag(Integer), Seq(Integer), Map(Integer, Integer))
  controlled shown: Integer
definitions:
  main rule r_main =
    par
      members(n mod 2) :=
        if n < 3 then union(members(n mod 2), {n + 5}) else difference(members(n mod 2), {0, 1}) endif
      counted := union(counted, asBag([n mod 2]))
      line := union(line, [n])
      if n mod 2 = 0 then table := assign(table, n, 1) else table := merge(table, {0 -> n}) endif
      if n = 2 then earlier := (members(0), counted, line, table) endif
      shown := print((members(0), members(1), counted, line, table, earlier))
      n := n + 1
    endpar
default init s0:
  function n = 0
  function members($i in Integer) = {$i}
  function counted = asBag([1])
  function line = [9]
  function table = {7 -> 7}
