asm namesakes
import StandardLibrary
import lib/copy/LTLLibrary
import lib/copy/CTLLibrary  //~ warning: cannot be read as AsmetaL, so the built-in CTLLibrary is used
import lib/first_machine
import lib/second_machine
signature:
definitions:
  LTLSPEC g(f(capacity > 0))  //~ warning: two imported files define 'capacity'
  main rule r_main = r_work[]  //~ warning: this means that of 'first_machine'
