// The pipelined DLX refines the sequential one: on each of 1,000 short programs, the registers and
// the memory go through the same values in the same order, and the program ends.
//
// Take `load_risk` or a case of `forwarded` out of lib/pipelined.asm, and the check finds a program
// that goes wrong.
//
//     asmc refines pipeline.asm one_by_one.asm --observe listing,register,word,done --progress
asm pipeline

import lib/pipelined
import lib/programs

signature:
  derived register: Register -> Integer
  derived word: Address -> Integer
  derived done: Boolean

definitions:
  // An instruction counts as executed once it has passed the memory, a step before its result is
  // written back. So each step executes at most one.
  function register($r in Register) = from_write_back($r, reg($r))
  function word($m in Address) = mem($m)
  function done = halted

  main rule r_main = r_pipelined[]

default init s0:
  function listing($at in Line) = chooseone(menu)
  function code($at in Integer) = instruction_at($at)
  function pc = 0
  function ir = nop
  function ir1 = nop
  function ir2 = nop
  function ir3 = nop
  function iar = 7
  function reg($r in Register) = $r * 2
  function mem($m in Integer) = 259 + $m
