// Every program of three instructions from a menu that has each class, and in which they all depend
// on each other. All jumps lead forwards, so every program ends.
module programs

import assembler
export *

signature:
  domain Line subsetof Integer
  domain Address subsetof Integer      // the part of the memory that they can write

  controlled listing: Line -> Instruction

  static menu: Powerset(Instruction)
  derived instruction_at: Integer -> Instruction

definitions:
  domain Line = {0 : 2}
  domain Address = {0 : 15}

  function menu = {
    compute(ADD, 1, 1, 2), compute_with(SLT, 2, 1, 9), load(LW, 1, 2, 0), load(LBU, 2, 1, 0),
    store(1, 2, 0), branch(BNEZ, 2, 1), call(1), trap(3), read_iar(2), write_iar(1)
  }

  // The last instruction reads both registers, up to three places behind the one that wrote them.
  function instruction_at($at in Integer) =
    if $at < 3 then listing($at) else if $at = 3 then compute(SUB, 3, 1, 2) else halt endif endif
