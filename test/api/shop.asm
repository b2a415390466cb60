// Every kind of type and function that a class shows, and names that C++ has taken.
asm shop

import StandardLibrary
import TimeLibrary

signature:
  abstract domain Clerk
  enum domain Order = {IDLE | BUY | CLASH | EOF}
  domain Shelf subsetof Integer

  monitored order: Order
  monitored delivery: Shelf -> Seq(Prod(String, Real))
  shared sign: String
  controlled class: Integer
  controlled int: Integer
  controlled std: Powerset(Integer)
  controlled errno: Map(String, Integer)
  controlled step: Boolean
  controlled goods: Shelf -> Seq(Prod(String, Real))
  controlled onDuty: Clerk
  controlled boughtAt: Integer
  out shown: String

  static ann: Clerk
  static bob: Clerk
  derived share: Integer -> Integer

definitions:
  domain Shelf = {1 : 2}

  function share($people in Integer) = idiv(class, $people)

  invariant inv_stock over class: class < 1000

  main rule r_main =
    par
      shown := sign
      choose $n in {1 : 1000} with true do int := $n
      if order = BUY then
        par
          class := class + 10
          std := including(std, class)
          boughtAt := mCurrTimeSecs
          onDuty := bob
          forall $s in Shelf do goods($s) := delivery($s)
        endpar
      endif
      if order = CLASH then
        par
          class := 1
          class := class + 2
        endpar
      endif
    endpar

default init s0:
  function class = 0
  function std = {}
  function errno = {"a" -> 1}
  function onDuty = ann
