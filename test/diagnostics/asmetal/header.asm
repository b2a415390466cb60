module heading  //~ warning: the machine is named 'heading', but its file is named 'header'
                //~^ error: 'heading' has no initial state named 'stat'
                //~^^ note: did you mean 'start'?
// check: --init stat
signature:
definitions:
  main rule r_main($x in Integer) = skip  //~ warning: a module should not have a main rule
                                          //~^ error: the main rule cannot have parameters
default init start:  //~ warning: a module should not have an initial state
