asm initial_states
import StandardLibrary
signature:
  dynamic domain Pool subsetof Integer
  controlled level: Integer
definitions:
  rule r_rest = skip
  main rule r_main = skip
init low:  //~ warning: no initial state is the default
  domain Pool = {1}
  domain Pool = {2}  //~ warning: 'Pool' is initialized twice
  agent Agent: r_rest[]
  agent Agent: r_rest[]  //~ warning: 'Agent' is initialized twice
init low:  //~ error: the initial state 'low' is declared twice
  function level = 1
