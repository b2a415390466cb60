asm no_library
signature:
  controlled count: Integer
definitions:
  main rule r_main =
    par
      count := count + 1  //~ error: the operator '+' needs the standard library
                          //~^ note: write 'import StandardLibrary' before the signature
      if count > 2 * count then skip endif
      count := abs(count)  //~ error: undeclared function 'abs'
                           //~^ note: write 'import StandardLibrary'
    endpar
