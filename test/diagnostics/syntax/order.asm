asm order
signature:
definitions:
  main rule r_main = skip
  rule r_late = skip  //~ error: found 'rule'
                      //~^ note: the order is
  rule r_later = skip
