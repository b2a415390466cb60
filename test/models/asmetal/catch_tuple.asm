// run: --steps 1
// stdout: caught = true
asm catch_tuple
import StandardLibrary
signature:
  controlled cell: Prod(Integer, Integer) -> Integer
  controlled cursor: Prod(Integer, Integer)
  controlled caught: Boolean
definitions:
  main rule r_main =
    try par cell(1, 2) := 1  cell(cursor) := 2 endpar
    catch cell(cursor) caught := true
default init s0:
  function cursor = (1, 2)
