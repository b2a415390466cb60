asm main_rule
signature:
definitions:
  main rule r_main =
    a := 1
    b := 2  //~ error: found 'b'
            //~^ note: put several in 'par'
