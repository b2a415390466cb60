// The DLX processor twice, sequential and pipelined, side by side on one program. The program has
// each kind of hazard, and both end with the same registers and memory. The processors are in lib/.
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
      (forall $m in Address with mem($m) = seq_mem($m))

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
      case 0: (ADDI, 1, 0, 0, 1)      // r1 := 1
      case 1: (SW, 0, 0, 1, 0)        // mem[0] := r1
      case 2: (SW, 0, 0, 1, 1)        // mem[1] := r1
      case 3: (ADDI, 2, 0, 0, 2)      // r2 := 2
      case 4: (JAL, 31, 0, 0, 9)      // call 9
      case 5: (ADD, 2, 2, 1, 0)       // r2 := r2 + r1
      case 6: (ADDI, 6, 2, 0, -20)    // r6 := r2 - 20
      case 7: (BNEZ, 0, 6, 0, 4)      // if r6 != 0, go to 4
      case 8: (TRAP, 0, 0, 0, 0)
      case 9: (LW, 3, 2, 0, -2)       // r3 := mem[r2 - 2]
      case 10: (LW, 4, 2, 0, -1)      // r4 := mem[r2 - 1]
      case 11: (ADD, 5, 3, 4, 0)      // r5 := r3 + r4
      case 12: (SW, 0, 2, 5, 0)       // mem[r2] := r5
      case 13: (JR, 0, 31, 0, 0)      // return
      otherwise nop
    endswitch

  function stage = FETCH
  function seq_pc = 0
  function seq_reg($r in Register) = 0
  function seq_mem($m in Address) = 0
  function seq_cycles = 0

  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function link1 = 0
  function reg($r in Register) = 0
  function mem($m in Address) = 0
  function pipe_cycles = 0
