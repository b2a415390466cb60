asm imports
import some/where/StandardLibrary
import lib/shapes (Shape, corners, secret)  //~ warning: 'shapes' does not export 'secret'
import lib/left
import lib/right  //~ warning: 'side' still means the function of 'left'
import lib/silent  //~ warning: 'silent' exports nothing
signature:
  controlled count: Integer
  controlled finish: Finish  //~ warning: 'Finish' belongs to 'shapes'
definitions:
  main rule r_main = par
    side := 1
    count := corners(SQUARE)
    finish := MATTE  //~ warning: 'MATTE' belongs to 'shapes'
    secret := 1  //~ error: undeclared function 'secret'
                 //~^ note: 'shapes' declares it
  endpar
