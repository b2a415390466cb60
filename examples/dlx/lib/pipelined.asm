// The refinement: all five stages fire in every step, each on its own instruction. `ir` is being
// decoded, `ir1` executed, `ir2` is at the memory, and `ir3` is being written back.
//
// Structural hazards: what two stages need at once is doubled. So there are `lmdr` and `smdr`, and
//   latches for the instruction, its address and its result.
// Data hazards: a result is forwarded to the three instructions behind it. What is loaded comes too
//   late for the very next one, which stalls for a cycle, unless it only stores the value.
// Control hazards: a jump that is taken discards the two instructions behind it.
module pipelined

import assembler
export *

signature:
  controlled pc: Integer
  controlled ir: Instruction
  controlled ir1: Instruction
  controlled ir2: Instruction
  controlled ir3: Instruction
  controlled pc1: Integer        // the address after ir1's
  controlled a: Integer          // the operands of ir1
  controlled b: Integer
  controlled c: Integer          // the result of ir2
  controlled mar: Integer        // its address in the memory
  controlled smdr: Integer       // what it stores
  controlled c1: Integer         // the result of ir3
  controlled lmdr: Integer       // what it has loaded
  controlled iar: Integer
  controlled reg: Register -> Integer
  controlled mem: Integer -> Integer

  static writes: Prod(Instruction, Register) -> Boolean
  derived result3: Integer
  derived from_write_back: Prod(Register, Integer) -> Integer
  derived forwarded: Prod(Register, Integer) -> Integer
  derived load_risk: Boolean
  derived halted: Boolean

definitions:
  function writes($i in Instruction, $r in Register) = $r != 0 and $r = dest($i)

  function result3 = if loads(ir3) then subword(ir3, lmdr) else c1 endif

  // The value of a register, which was $read before the instructions ahead had written it.
  function from_write_back($r in Register, $read in Integer) =
    if writes(ir3, $r) then result3 else $read endif

  // Of two results for one register, the later one counts.
  function forwarded($r in Register, $read in Integer) =
    if writes(ir2, $r) and not loads(ir2) then c else from_write_back($r, $read) endif

  function load_risk =
    loads(ir1) and (writes(ir1, source1(ir)) or (writes(ir1, source2(ir)) and not stores(ir)))

  function halted = opcode(ir3) = HALT

  rule r_fetch =
    par
      ir := code(pc)
      pc := pc + 1
    endpar

  rule r_decode =
    par
      a := from_write_back(source1(ir), reg(source1(ir)))
      b := from_write_back(source2(ir), reg(source2(ir)))
      ir1 := ir
      pc1 := pc
    endpar

  rule r_execute($a in Integer, $b in Integer) =
    par
      if computes(ir1) then c := alu(ir1, $a, $b) endif
      if loads(ir1) or stores(ir1) then mar := $a + immediate(ir1) endif
      switch opcode(ir1)
        case SW: smdr := $b
        case JAL: c := pc1
        case TRAP: iar := pc1
        case MOVS2I: c := iar
        case MOVI2S: iar := $a
      endswitch
      ir2 := ir1
    endpar

  rule r_memory =
    par
      if loads(ir2) then lmdr := mem(mar) endif
      if stores(ir2) then mem(mar) := from_write_back(source2(ir2), smdr) endif
      c1 := c
      ir3 := ir2
    endpar

  rule r_write_back = if dest(ir3) != 0 then reg(dest(ir3)) := result3 endif

  rule r_pipelined =
    if not halted then
      let ($a = forwarded(source1(ir1), a), $b = forwarded(source2(ir1), b)) in
        par
          if jumps(ir1, $a) then
            par
              pc := target(ir1, $a, pc1)
              ir := nop
              ir1 := nop
            endpar
          else if load_risk or opcode(ir1) = HALT or opcode(ir2) = HALT then ir1 := nop
          else par r_fetch[] r_decode[] endpar endif endif
          r_execute[$a, $b]
          r_memory[]
          r_write_back[]
        endpar
      endlet
    endif
