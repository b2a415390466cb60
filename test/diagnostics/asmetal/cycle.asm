asm cycle
import lib/loop  //~ note: this import is part of the cycle
import lib/absent  //~ error: cannot find the file 'lib/absent.asm'
signature:
definitions:
  // What a missing file might have declared draws no error.
  main rule r_main = unknown := 1
