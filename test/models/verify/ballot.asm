// Steps that need no input are taken in one loop. Here they write bytes, sets and hashed locations,
// many change nothing, and the state outgrows one word midway. Each of 5 voters is undecided, or has
// one of 2 votes and has handed it in or not: 5^5 states, and 2^5 more once the box is sealed.
// command: verify --safety
// stdout: 3157 states
// command: verify --safety --threads 2 --deadlock
// exit: 3
// stdout: counterexample of 11 steps
// command: verify
// stdout: 3157 states
// stdout: all checked properties hold
asm ballot
import StandardLibrary
import CTLLibrary
signature:
  enum domain Voter = {ANN | BOB | CYD | DOT | EVE}
  enum domain Vote = {NONE | AYE | NAY}
  enum domain Deed = {AGREE | OBJECT | HAND_IN | SEAL}
  domain Stamp subsetof Integer
  controlled vote: Voter -> Vote
  controlled box: Powerset(Voter)
  controlled stamped: Integer -> Boolean
  derived may: Prod(Deed, Voter) -> Boolean
definitions:
  domain Stamp = {1 : 70}
  function may($d in Deed, $v in Voter) =
    switch $d
      case AGREE: vote($v) != NAY
      case OBJECT: vote($v) != AYE
      case HAND_IN: vote($v) != NONE
      otherwise size(box) = 5
    endswitch
  invariant over box: (forall $v in box with vote($v) != NONE)
  CTLSPEC ag(ef(stamped(70000)))
  CTLSPEC ag(vote(EVE) = AYE implies ex(not contains(box, EVE)) or contains(box, EVE))
  main rule r_main =
    choose $d in Deed, $v in Voter with may($d, $v) do
      switch $d
        case AGREE: vote($v) := AYE
        case OBJECT: vote($v) := NAY
        case HAND_IN: box := including(box, $v)
        case SEAL: forall $s in Stamp do stamped($s * 1000) := true
      endswitch
default init s0:
  function vote($v in Voter) = NONE
  function box = {}
  function stamped($i in Integer) = false
