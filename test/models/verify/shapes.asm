// The states of each domain, up to a permutation, are counted in the literature: 19 maps of four
// points into themselves, 11 graphs on four nodes, and 3 queues of up to two distinct members.
// A first step picks the one that changes, so the counts add up, with one for the initial state.
//
// command: verify --symmetry --safety
// stdout: 34 states
// stderr: --symmetry permutes 4 elements of Point, 4 elements of Node and 3 elements of Guest
//
// The queue comes back only in another order, so the loop is longer than in the reduced search.
// command: verify --symmetry --property ltl_drains
// exit: 4
// stdout: counterexample of 3 steps and a loop of 2
//
// command: verify --symmetry --property ltl_each
// exit: 4
// stderr: the elements of Guest are not interchangeable, since this property follows each of them through time
// stderr: --symmetry permutes 4 elements of Point and 4 elements of Node
//
// command: verify --symmetry --graph {tmp}/graph.dot
// exit: 2
// stderr: --tests and --graph need every state
asm shapes
import StandardLibrary
import LTLLibrary
signature:
  abstract domain Point
  abstract domain Node
  abstract domain Guest
  static p1: Point  static p2: Point  static p3: Point  static p4: Point
  static n1: Node  static n2: Node  static n3: Node  static n4: Node
  static g1: Guest  static g2: Guest  static g3: Guest
  controlled topic: Integer
  controlled image: Point -> Point
  controlled edges: Powerset(Powerset(Node))
  controlled queue: Seq(Guest)
definitions:
  LTLSPEC ltl_drains: g(length(queue) = 2 implies f(length(queue) = 0))
  LTLSPEC ltl_each: (forall $g in Guest with f(contains(queue, $g)))
  main rule r_main =
    switch topic
      case 0: choose $t in {1 : 3} with true do topic := $t
      case 1: choose $p in Point, $q in Point with true do image($p) := $q
      case 2: choose $a in Node, $b in Node with $a != $b do edges := including(edges, {$a, $b})
      case 3:
        if length(queue) = 2 then queue := append(tail(queue), first(queue))
        else choose $g in Guest with not contains(queue, $g) do queue := append(queue, $g) endif
    endswitch
default init s0:
  function topic = 0
  function image($p in Point) = $p
  function edges = {}
  function queue = []
