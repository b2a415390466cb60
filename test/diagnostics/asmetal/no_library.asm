asm no_library
signature:
  controlled count: Integer
definitions:
  main rule r_main = count := count + 1  //~ error: undeclared function 'plus'
                                         //~^ note: 'StandardLibrary' declares it
