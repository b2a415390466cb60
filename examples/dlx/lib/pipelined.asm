// The refinement: all five stages fire in every step, each on its own instruction. `ir` is being
// decoded, `ir1` executed, `ir2` is at the memory, and `ir3` is being written back.
//
// Data hazards are met by forwarding results, and by one stall after a load. A jump that is taken
// discards the two instructions behind it.
module pipelined

import instructions
export *

signature:
  controlled pc: Integer
  controlled ir: Instruction
  controlled ir1: Instruction
  controlled ir2: Instruction
  controlled ir3: Instruction
  controlled link1: Integer      // the address after ir1's
  controlled a: Integer          // the operands of ir1
  controlled b: Integer
  controlled c: Integer          // the result of ir2, or its address
  controlled smdr: Integer       // what ir2 stores
  controlled c1: Integer         // the result of ir3
  controlled reg: Register -> Integer
  controlled mem: Address -> Integer

  derived forwarded: Prod(Register, Integer) -> Integer
  derived operand: Register -> Integer
  derived load_hazard: Boolean
  derived halted: Boolean

definitions:
  function forwarded($r in Register, $read in Integer) =
    if $r = 0 then 0
    else if $r = dest(ir2) then c
    else if $r = dest(ir3) then c1
    else $read endif endif endif

  function operand($r in Register) = if $r != 0 and $r = dest(ir3) then c1 else reg($r) endif

  function load_hazard = opcode(ir1) = LW and (dest(ir1) = source1(ir) or dest(ir1) = source2(ir))

  function halted = opcode(ir3) = TRAP

  rule r_fetch =
    par
      ir := code(pc)
      pc := pc + 1
    endpar

  rule r_decode =
    par
      a := operand(source1(ir))
      b := operand(source2(ir))
      ir1 := ir
      link1 := pc
    endpar

  rule r_execute($a in Integer, $b in Integer) =
    par
      c := alu(ir1, $a, $b, link1)
      smdr := $b
      ir2 := ir1
    endpar

  rule r_memory =
    par
      c1 := if opcode(ir2) = LW then mem(c) else c endif
      if opcode(ir2) = SW then mem(c) := smdr endif
      ir3 := ir2
    endpar

  rule r_write_back = if dest(ir3) != 0 then reg(dest(ir3)) := c1 endif

  rule r_pipelined =
    if not halted then
      let ($a = forwarded(source1(ir1), a), $b = forwarded(source2(ir1), b)) in
        par
          if jumps(ir1, $a) then
            par
              pc := target(ir1, $a)
              ir := nop
              ir1 := nop
            endpar
          else if load_hazard or opcode(ir1) = TRAP or opcode(ir2) = TRAP then ir1 := nop
          else par r_fetch[] r_decode[] endpar endif endif
          r_execute[$a, $b]
          r_memory[]
          r_write_back[]
        endpar
      endlet
    endif
