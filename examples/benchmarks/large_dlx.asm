// The pipelined DLX of ../dlx on a long program: it sieves the primes below 65,536, thirty times
// over, and leaves their number, 6,542, in r5. A step is a clock cycle.
//
// command: check
asm large_dlx

import ../dlx/lib/pipelined

signature:

definitions:
  main rule r_main = r_pipelined[]

default init s0:
  // A number is crossed out when its word holds the number of the round.
  function code($at in Integer) =
    switch $at
      case 0: (ADDI, 1, 0, 0, 30)       // r1 := 30, the round
      case 1: (ADDI, 2, 0, 0, 65536)    // r2 := the limit
      case 2: (ADDI, 3, 0, 0, 2)        // r3 := 2, the candidate
      case 3: (ADDI, 5, 0, 0, 0)        // r5 := 0
      case 4: (LW, 6, 3, 0, 0)          // r6 := mem[r3]
      case 5: (SUB, 6, 6, 1, 0)         // r6 := r6 - r1
      case 6: (BEQZ, 0, 6, 0, 13)       // if crossed out, go to 13
      case 7: (ADDI, 5, 5, 0, 1)        // r5 := r5 + 1
      case 8: (ADDI, 4, 3, 0, 0)        // r4 := r3, the multiple
      case 9: (SW, 0, 4, 1, 0)          // mem[r4] := r1
      case 10: (ADD, 4, 4, 3, 0)        // r4 := r4 + r3
      case 11: (SLT, 6, 4, 2, 0)
      case 12: (BNEZ, 0, 6, 0, 9)       // if r4 < r2, go to 9
      case 13: (ADDI, 3, 3, 0, 1)       // r3 := r3 + 1
      case 14: (SLT, 6, 3, 2, 0)
      case 15: (BNEZ, 0, 6, 0, 4)       // if r3 < r2, go to 4
      case 16: (ADDI, 1, 1, 0, -1)      // r1 := r1 - 1
      case 17: (BNEZ, 0, 1, 0, 2)       // if r1 != 0, go to 2
      case 18: (TRAP, 0, 0, 0, 0)
      otherwise nop
    endswitch

  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function link1 = 0
  function reg($r in Register) = 0
  function mem($m in Address) = 0
