// That the pipeline is correct, checked for every program of three instructions from a menu that has
// each class, and in which they all depend on each other. Take `load_risk` or a case of `forwarded`
// out of lib/pipelined.asm, and `asmc verify` finds a program that goes wrong.
//
// command: verify
asm hazards

import lib/sequential
import lib/pipelined

signature:
  static menu: Powerset(Instruction)
  controlled done: Boolean

definitions:
  // All jumps lead forwards, so every program ends.
  function menu = {
    compute(ADD, 1, 1, 2), compute_with(SLT, 2, 1, 9), load(LW, 1, 2, 0), load(LBU, 2, 1, 0),
    store(1, 2, 0), branch(BNEZ, 2, 1), call(1), trap(3), read_iar(2), write_iar(1)
  }

  invariant inv_same_result over reg, mem:
    done implies halted and iar = seq_iar and
      (forall $r in {1, 2, 3, 31} with reg($r) = seq_reg($r)) and
      (forall $m in {0 : 15} with mem($m) = seq_mem($m))

  main rule r_main =
    if not done then
      seq
        forall $at in {0 : 2} do choose $i in menu do code($at) := $i
        while stage != STOPPED do r_sequential[]
        while not halted do r_pipelined[]
        done := true
      endseq
    endif

default init s0:
  // The last instruction reads both registers, up to three places behind the one that wrote them.
  function code($at in Integer) = if $at = 3 then compute(SUB, 3, 1, 2) else halt endif
  function done = false

  function stage = FETCH
  function seq_pc = 0
  function seq_iar = 7
  function seq_reg($r in Register) = $r * 2
  function seq_mem($m in Integer) = 259 + $m

  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function iar = 7
  function reg($r in Register) = $r * 2
  function mem($m in Integer) = 259 + $m
