// A way to write each class of instruction. Offsets count from the instruction after the jump.
module assembler

import instructions
export *

signature:
  static nop: Instruction
  static halt: Instruction
  static compute: Prod(Opcode, Integer, Integer, Integer) -> Instruction
  static compute_with: Prod(Opcode, Integer, Integer, Integer) -> Instruction
  static load: Prod(Opcode, Integer, Integer, Integer) -> Instruction
  static store: Prod(Integer, Integer, Integer) -> Instruction
  static branch: Prod(Opcode, Integer, Integer) -> Instruction
  static jump_to: Integer -> Instruction
  static call: Integer -> Instruction
  static trap: Integer -> Instruction
  static read_iar: Integer -> Instruction
  static write_iar: Integer -> Instruction

definitions:
  function nop = (NOP, 0, 0, 0, false, 0)
  function halt = (HALT, 0, 0, 0, false, 0)

  function compute($op in Opcode, $to in Integer, $left in Integer, $right in Integer) =
    ($op, $to, $left, $right, false, 0)
  function compute_with($op in Opcode, $to in Integer, $left in Integer, $constant in Integer) =
    ($op, $to, $left, 0, true, $constant)

  function load($op in Opcode, $to in Integer, $base in Integer, $offset in Integer) =
    ($op, $to, $base, 0, true, $offset)
  function store($from in Integer, $base in Integer, $offset in Integer) =
    (SW, 0, $base, $from, true, $offset)

  function branch($op in Opcode, $tested in Integer, $offset in Integer) =
    ($op, 0, $tested, 0, true, $offset)
  function jump_to($register in Integer) = (JUMP, 0, $register, 0, false, 0)
  function call($offset in Integer) = (JAL, 31, 0, 0, true, $offset)

  function trap($address in Integer) = (TRAP, 0, 0, 0, true, $address)
  function read_iar($to in Integer) = (MOVS2I, $to, 0, 0, false, 0)
  function write_iar($from in Integer) = (MOVI2S, 0, $from, 0, false, 0)
