// The ground model: one instruction at a time, and in each step one of the stages that it needs.
module sequential

import instructions
export *

signature:
  enum domain Stage = {FETCH | DECODE | EXECUTE | MEMORY | SUBWORD | WRITE_BACK | STOPPED}

  controlled stage: Stage
  controlled seq_pc: Integer
  controlled seq_ir: Instruction
  controlled seq_a: Integer        // the two exits of the register file
  controlled seq_b: Integer
  controlled seq_c: Integer        // its entry
  controlled seq_mar: Integer      // the memory's address and data registers
  controlled seq_mdr: Integer
  controlled seq_iar: Integer      // where a trap came from
  controlled seq_reg: Register -> Integer
  controlled seq_mem: Integer -> Integer

definitions:
  rule r_seq_execute =
    par
      if computes(seq_ir) then seq_c := alu(seq_ir, seq_a, seq_b) endif
      if jumps(seq_ir, seq_a) then seq_pc := target(seq_ir, seq_a, seq_pc) endif
      switch opcode(seq_ir)
        case JAL: seq_c := seq_pc
        case TRAP: seq_iar := seq_pc
        case MOVS2I: seq_c := seq_iar
        case MOVI2S: seq_iar := seq_a
      endswitch
      if loads(seq_ir) or stores(seq_ir) then
        par
          seq_mar := seq_a + immediate(seq_ir)
          seq_mdr := seq_b
          stage := MEMORY
        endpar
      else stage := if dest(seq_ir) != 0 then WRITE_BACK else FETCH endif endif
    endpar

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
          stage := if opcode(seq_ir) = HALT then STOPPED else EXECUTE endif
        endpar
      case EXECUTE: r_seq_execute[]
      case MEMORY:
        if loads(seq_ir) then par seq_mdr := seq_mem(seq_mar)  stage := SUBWORD endpar
        else par seq_mem(seq_mar) := seq_mdr  stage := FETCH endpar endif
      case SUBWORD:
        par
          seq_c := subword(seq_ir, seq_mdr)
          stage := WRITE_BACK
        endpar
      case WRITE_BACK:
        par
          if dest(seq_ir) != 0 then seq_reg(dest(seq_ir)) := seq_c endif
          stage := FETCH
        endpar
    endswitch
