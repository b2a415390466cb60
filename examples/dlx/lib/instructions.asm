// The part of the DLX instruction set that both processors run. An instruction is a tuple of an
// opcode, a destination register, two source registers and an immediate value. Register 0 is always
// zero, and stands in for those that are not used. Jumps name their target's address.
module instructions

import StandardLibrary
export *

signature:
  enum domain Opcode = {NOP | ADD | SUB | SLT | ADDI | LW | SW | BEQZ | BNEZ | JAL | JR | TRAP}
  domain Instruction subsetof Prod(Opcode, Integer, Integer, Integer, Integer)
  domain Register subsetof Integer
  domain Address subsetof Integer

  controlled code: Integer -> Instruction

  static nop: Instruction
  static opcode: Instruction -> Opcode
  static dest: Instruction -> Register
  static source1: Instruction -> Register
  static source2: Instruction -> Register
  static immediate: Instruction -> Integer

  static alu: Prod(Instruction, Integer, Integer, Integer) -> Integer
  static jumps: Prod(Instruction, Integer) -> Boolean
  static target: Prod(Instruction, Integer) -> Integer

definitions:
  domain Register = {0 : 31}
  domain Address = {0 : 65535}

  function nop = (NOP, 0, 0, 0, 0)
  function opcode($i in Instruction) = first($i)
  function dest($i in Instruction) = second($i)
  function source1($i in Instruction) = third($i)
  function source2($i in Instruction) = fourth($i)
  function immediate($i in Instruction) = fifth($i)

  // The result, or for a load or a store the address. $link is the next instruction's address.
  function alu($i in Instruction, $a in Integer, $b in Integer, $link in Integer) =
    switch opcode($i)
      case ADD: $a + $b
      case SUB: $a - $b
      case SLT: if $a < $b then 1 else 0 endif
      case JAL: $link
      otherwise $a + immediate($i)
    endswitch

  function jumps($i in Instruction, $a in Integer) =
    switch opcode($i)
      case BEQZ: $a = 0
      case BNEZ: $a != 0
      case JAL: true
      case JR: true
      otherwise false
    endswitch

  function target($i in Instruction, $a in Integer) =
    if opcode($i) = JR then $a else immediate($i) endif
