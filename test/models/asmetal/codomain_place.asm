// run: --steps 1
// exit: 3
// stderr: codomain_place.asm:9:22: error
asm codomain_place
import StandardLibrary
signature:
  controlled left: Natural
definitions:
  main rule r_main = left := iton(-1)
