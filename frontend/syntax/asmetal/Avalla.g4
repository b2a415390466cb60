// Avalla scenarios. AsmetaL.g4 imports this, and supplies the terms and rules.
parser grammar Avalla;

scenario
  : 'scenario' name=TEXT 'load' path=(TEXT | STRING) scenarioInvariant* command* EOF
  ;

// What is left of a scenario after a fault, which may have been inside a block.
restOfScenario : (scenarioInvariant | command | 'end')* EOF ;

scenarioInvariant : 'invariant' name=TEXT ':' term ';' ;

command
  : 'set' location ':=' term ';'                                          # Set
  | 'check' term ';'                                                      # Check
  | 'exec' asmRule ';'                                                    # Exec
  | 'step' ('until' term ';')?                                            # Step
  | 'pick' variable=VARIABLE ('in' owner=RULE domains?)? ':=' term ';'    # Pick
  | 'begin' name=TEXT command* 'end'                                      # NamedBlock
  | 'execblock' first=TEXT (':' second=TEXT)? ';'                         # ExecBlock
  ;
