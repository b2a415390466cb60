// The DLX processor twice, sequential and pipelined, side by side on one program. Both end with the
// same registers and memory. The processors are in lib/, and pipeline.asm compares them on all short
// programs.
//
// run: --show none
asm dlx

import lib/sequential
import lib/pipelined

signature:
  controlled seq_cycles: Integer
  controlled pipe_cycles: Integer
  out printed: Integer

definitions:
  invariant inv_same_result over reg, mem:
    halted and stage = STOPPED implies
      (forall $r in Register with reg($r) = seq_reg($r)) and
      (forall $m in {0 : 20} with mem($m) = seq_mem($m))

  main rule r_main =
    par
      r_sequential[]
      r_pipelined[]
      if not halted then pipe_cycles := pipe_cycles + 1 endif
      if stage != STOPPED then seq_cycles := seq_cycles + 1
      else if isUndef(printed) then
        printed := print("sequential: r5 =", seq_reg(5), "after", seq_cycles, "cycles") +
                   print("pipelined: r5 =", reg(5), "after", pipe_cycles, "cycles")
      endif endif
    endpar

default init s0:
  // Fills the memory with the first 20 Fibonacci numbers, and leaves the last in r5.
  function code($at in Integer) =
    switch $at
      case 0: compute_with(ADD, 1, 0, 1)     // r1 := 1
      case 1: store(1, 0, 0)                 // mem[0] := r1
      case 2: store(1, 0, 1)                 // mem[1] := r1
      case 3: compute_with(ADD, 2, 0, 2)     // r2 := 2
      case 4: call(5)                        // to 10
      case 5: compute(ADD, 2, 2, 1)          // r2 := r2 + r1
      case 6: compute_with(SLT, 6, 2, 20)
      case 7: branch(BNEZ, 6, -4)            // if r2 < 20, go to 4
      case 8: trap(15)
      case 9: halt

      case 10: load(LW, 3, 2, -2)            // r3 := mem[r2 - 2]
      case 11: load(LW, 4, 2, -1)            // r4 := mem[r2 - 1]
      case 12: compute(ADD, 5, 3, 4)         // r5 := r3 + r4, after a stall
      case 13: store(5, 2, 0)                // mem[r2] := r5
      case 14: jump_to(31)                   // return

      case 15: load(LBU, 7, 0, 19)           // r7 := the low byte of mem[19]
      case 16: store(7, 0, 20)               // mem[20] := r7, without a stall
      case 17: read_iar(30)
      case 18: jump_to(30)                   // return from the trap
      otherwise nop
    endswitch

  function stage = FETCH
  function seq_pc = 0
  function seq_reg($r in Register) = 0
  function seq_cycles = 0

  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function reg($r in Register) = 0
  function pipe_cycles = 0
