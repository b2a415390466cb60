asm signature
import StandardLibrary
signature:
  abstract domain Door  //~ note: the first declaration is here
  enum domain Door = {OPEN}  //~ error: the domain 'Door' is declared twice
  enum domain Light = {RED, GREEN}
  enum domain Apple = {GREEN}  //~ error: the enum constant 'GREEN' is declared twice
  domain Small subsetof Integer
  domain Tiny subsetof Small  //~ error: 'Small' is itself a subset
  controlled level: Integr  //~ error: undeclared domain 'Integr'
                            //~^ note: did you mean 'Integer'?
  controlled lit: Light -> Boolean
  monitored lit: Light -> Integer  //~ error: the function 'lit' is declared twice
  controlled lit: Door -> Boolean
  controlled weight: Crate -> Integer  //~ error: undeclared domain 'Crate'
definitions:
  rule r_go($l in Light) = skip
  rule r_go($d in Door) = skip
  rule r_go($other in Light) = skip  //~ error: the rule 'r_go' is declared twice
  // Nothing follows from the errors above.
  main rule r_main = level := weight(1) + level
