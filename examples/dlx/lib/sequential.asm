// The ground model: one instruction at a time, one stage in each step.
module sequential

import instructions
export *

signature:
  enum domain Stage = {FETCH | DECODE | EXECUTE | MEMORY | WRITE_BACK | STOPPED}

  controlled stage: Stage
  controlled seq_pc: Integer
  controlled seq_ir: Instruction
  controlled seq_a: Integer
  controlled seq_b: Integer
  controlled seq_c: Integer
  controlled seq_reg: Register -> Integer
  controlled seq_mem: Address -> Integer

definitions:
  rule r_sequential =
    switch stage
      case FETCH:
        par
          seq_ir := code(seq_pc)
          seq_pc := seq_pc + 1
          stage := DECODE
        endpar
      case DECODE:
        par
          seq_a := seq_reg(source1(seq_ir))
          seq_b := seq_reg(source2(seq_ir))
          stage := if opcode(seq_ir) = TRAP then STOPPED else EXECUTE endif
        endpar
      case EXECUTE:
        par
          seq_c := alu(seq_ir, seq_a, seq_b, seq_pc)
          if jumps(seq_ir, seq_a) then seq_pc := target(seq_ir, seq_a) endif
          stage := if opcode(seq_ir) = LW or opcode(seq_ir) = SW then MEMORY else WRITE_BACK endif
        endpar
      case MEMORY:
        par
          if opcode(seq_ir) = LW then seq_c := seq_mem(seq_c) else seq_mem(seq_c) := seq_b endif
          stage := WRITE_BACK
        endpar
      case WRITE_BACK:
        par
          if dest(seq_ir) != 0 then seq_reg(dest(seq_ir)) := seq_c endif
          stage := FETCH
        endpar
    endswitch
