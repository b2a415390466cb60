// Every construct of AsmetaL once. Only its syntax makes sense.
asyncr asm everything
import ..\lib/Some-Thing.asm (Dom, fun, r_rule)
import "with space/Other"
export *

signature:
  dynamic domain Small subsetof Integer
  abstract domain Thing
  enum domain Colour = {RED | GREEN, BLUE}
  anydomain D
  basic domain Real
  Seq(Thing)
  static limit : Natural
  derived pairs : Prod(Thing, Map(Colour, Bag(Small))) -> Powerset(Thing)
  dynamic controlled task : Rule(Small)
  monitored m : Boolean
  shared s : Char
  out o : Complex

definitions:
  domain Small = {-1 : 9, 2}
  function limit = switch m case true : 1n otherwise 2n endswitch
  function pairs($t in Thing) = let ($u = self.f($t)) in if m then ($t, $u) endif endlet
  function lists = [{}, <1.5, undef>, {->}, {RED -> 'r'}, ["a\tb\u00e9\101"], [1 .. 3]]
  function made = {$x in Small | (exists unique $y in Small with $y > $x) : $x -> -1+i2 |}

  rule r_macro($p in Rule) = par $p[1] program(self) endpar
  turbo rule r_turbo($n in Small) in Small =
    local sum : Small -> Small [skip]
    seq
      result <- r_turbo($n)
      whilerec m do iterate r_turbo(1) enditerate
      try r_macro[<<r_turbo(Small)>>] catch o, s skip
    endseq

  invariant inv_small over Small, pairs(Thing), r_macro : (forall $x in Powerset(f))
  CTLSPEC ctlSpec_one : m
  justice m
  COMPASSION (m, not m)

  main rule r_main =
    switch s
      case 'a' : forall $x in Small with m do extend Thing with $a, $b do task := <<skip>>
      otherwise choose $x in Small do let ($y = 1) in skip endlet ifnone if m then skip endif
    endswitch

init other:
  domain Small = Integer
default init first:
  function o = i
  agent Thing : r_macro[]
