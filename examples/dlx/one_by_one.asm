// The sequential DLX on any short program. pipeline.asm refines it.
asm one_by_one

import lib/sequential
import lib/programs

signature:
  derived register: Register -> Integer
  derived word: Address -> Integer
  derived done: Boolean

definitions:
  function register($r in Register) = seq_reg($r)
  function word($m in Address) = seq_mem($m)
  function done = stage = STOPPED

  main rule r_main = r_sequential[]

default init s0:
  function listing($at in Line) = chooseone(menu)
  function code($at in Integer) = instruction_at($at)
  function stage = FETCH
  function seq_pc = 0
  function seq_iar = 7
  function seq_reg($r in Register) = $r * 2
  function seq_mem($m in Integer) = 259 + $m
