// The DLX instruction set. It abstracts from the format of an instruction and from the width of a
// word. Register 0 is always zero, and stands in for the operands that an instruction does not have.
module instructions

import StandardLibrary
export *

signature:
  enum domain Opcode = {
    NOP, HALT,
    ADD, SUB, MULT,                  // arithmetic
    SEQ, SNE, SLT, SGT, SLE, SGE,    // set to 1 or 0
    LW, LHU, LBU, SW,                // load a word, its low half or its low byte; store a word
    BEQZ, BNEZ,                      // branch if a register is zero, or is not
    JUMP, JAL,                       // jump; the second links, by saving the next address in r31
    TRAP, MOVS2I, MOVI2S             // jump to the system; read and write the address that it saves
  }
  domain Instruction subsetof Prod(Opcode, Integer, Integer, Integer, Boolean, Integer)
  domain Register subsetof Integer

  // The program has a memory of its own, so a fetch never competes with a load or a store.
  controlled code: Integer -> Instruction

  static opcode: Instruction -> Opcode
  static dest: Instruction -> Register
  static source1: Instruction -> Register
  static source2: Instruction -> Register
  static is_immediate: Instruction -> Boolean
  static immediate: Instruction -> Integer

  static computes: Instruction -> Boolean
  static loads: Instruction -> Boolean
  static stores: Instruction -> Boolean
  static alu: Prod(Instruction, Integer, Integer) -> Integer
  static subword: Prod(Instruction, Integer) -> Integer
  static jumps: Prod(Instruction, Integer) -> Boolean
  static target: Prod(Instruction, Integer, Integer) -> Integer
  static bit: Boolean -> Integer
  static low_part: Prod(Integer, Integer) -> Integer

definitions:
  domain Register = {0 : 31}

  function opcode($i in Instruction) = first($i)
  function dest($i in Instruction) = second($i)
  function source1($i in Instruction) = third($i)
  function source2($i in Instruction) = fourth($i)
  function is_immediate($i in Instruction) = fifth($i)
  function immediate($i in Instruction) = sixth($i)

  function computes($i in Instruction) =
    contains({ADD, SUB, MULT, SEQ, SNE, SLT, SGT, SLE, SGE}, opcode($i))
  function loads($i in Instruction) = opcode($i) = LW or opcode($i) = LHU or opcode($i) = LBU
  function stores($i in Instruction) = opcode($i) = SW

  function bit($holds in Boolean) = if $holds then 1 else 0 endif
  function low_part($word in Integer, $size in Integer) = ($word mod $size + $size) mod $size

  function alu($i in Instruction, $a in Integer, $b in Integer) =
    let ($right = if is_immediate($i) then immediate($i) else $b endif) in
      switch opcode($i)
        case ADD: $a + $right
        case SUB: $a - $right
        case MULT: $a * $right
        case SEQ: bit($a = $right)
        case SNE: bit($a != $right)
        case SLT: bit($a < $right)
        case SGT: bit($a > $right)
        case SLE: bit($a <= $right)
        case SGE: bit($a >= $right)
      endswitch
    endlet

  function subword($i in Instruction, $word in Integer) =
    switch opcode($i)
      case LHU: low_part($word, 65536)
      case LBU: low_part($word, 256)
      otherwise $word
    endswitch

  function jumps($i in Instruction, $a in Integer) =
    switch opcode($i)
      case BEQZ: $a = 0
      case BNEZ: $a != 0
      otherwise opcode($i) = JUMP or opcode($i) = JAL or opcode($i) = TRAP
    endswitch

  // $next is the address of the instruction after the jump.
  function target($i in Instruction, $a in Integer, $next in Integer) =
    if opcode($i) = TRAP then immediate($i)
    else if is_immediate($i) then $next + immediate($i)
    else $a endif endif
