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
      case 0: compute_with(ADD, 1, 0, 30)       // r1 := 30, the round
      case 1: compute_with(ADD, 2, 0, 65536)    // r2 := the limit
      case 2: compute_with(ADD, 3, 0, 2)        // r3 := 2, the candidate
      case 3: compute_with(ADD, 5, 0, 0)        // r5 := 0
      case 4: load(LW, 6, 3, 0)                 // r6 := mem[r3]
      case 5: compute(SEQ, 6, 6, 1)
      case 6: branch(BNEZ, 6, 6)                // if crossed out, go to 13
      case 7: compute_with(ADD, 5, 5, 1)        // r5 := r5 + 1
      case 8: compute_with(ADD, 4, 3, 0)        // r4 := r3, the multiple
      case 9: store(1, 4, 0)                    // mem[r4] := r1
      case 10: compute(ADD, 4, 4, 3)            // r4 := r4 + r3
      case 11: compute(SLT, 6, 4, 2)
      case 12: branch(BNEZ, 6, -4)              // if r4 < r2, go to 9
      case 13: compute_with(ADD, 3, 3, 1)       // r3 := r3 + 1
      case 14: compute(SLT, 6, 3, 2)
      case 15: branch(BNEZ, 6, -12)             // if r3 < r2, go to 4
      case 16: compute_with(SUB, 1, 1, 1)       // r1 := r1 - 1
      case 17: branch(BNEZ, 1, -16)             // if r1 != 0, go to 2
      case 18: halt
      otherwise nop
    endswitch

  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function reg($r in Register) = 0
  function mem($m in Integer) = 0
