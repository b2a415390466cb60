// The modular extensions of CoreASM. CoreAsm.g4 imports this. None of the new words is reserved.
parser grammar Modular;

modularDeclaration
  : moduleTerm                                                            # DefineModule
  | 'product' name=NAME ('(' names ')')? 'is' fields                      # Product
  | 'data' name=NAME ('(' names ')')? 'is' variant ('|' variant)*         # Data
  | 'agent' name=NAME '=' asmRule                                         # Agent
  | 'main' name=NAME                                                      # Main
  | 'native' ('function' signature | 'rule' name=NAME ('(' parameters ')')?)
                                                                          # Native
  | 'import' path=STRING ('(' names ')')?                                 # Import
  | 'export' names                                                        # Export
  | 'axiom' name=NAME ':' term                                            # Axiom
  | kind=('justice' | 'assume') label? term                               # Assumption
  | 'compassion' label? '(' premise=term ',' response=term ')'            # Compassion
  ;

variant : name=NAME ('of' fields)? ;
fields : field (',' field)* ;
field : label? domain ;

modularRule
  : 'do'
    ( {opens_if_clause(here())}? repeat='if' test=condition
    | repeat=('while' | 'until') test=condition
    | {opens_times_clause(here())}? count=term repeat='times'
    | repeat=('once' | 'forever' | 'always')
    )?
    ('in' order=('parallel' | 'sequence') | order='stepwise')?
    (selection=('all' | 'one' | 'any') 'of')?
    asmRule+ ('reset' 'on' resetOn=condition)? ('doend' | 'enddo')        # DoBlock
  | (request outputs? | later='asynch' request (outputs? 'when' 'done' asmRule)?)
                                                                          # Send
  | 'answer' term outputs                                                 # Answer
  | 'wait' term                                                           # Wait
  | 'accept' entryHead ('with' term)? 'do' asmRule                        # Accept
  | 'ambient' change=('set' | 'push' | 'insert')? term ('for' names)? 'in' asmRule
                                                                          # Ambient
  | 'match' first='first'? term 'with' ('{' ruleArm+ ('}' | 'endmatch') | ruleArm+ 'endmatch'?)
                                                                          # MatchRule
  | 'run' location                                                        # Run
  | 'try' body=asmRule 'catch' location (',' location)* 'do' handler=asmRule
                                                                          # Try
  | 'sync' location asmRule+ 'endsync'                                    # Sync
  ;

condition : 'no' 'updates' | 'noupdates' | 'fixpoint' | term ;
request : 'request' term 'to' name=WORD arguments? ;
outputs : 'into' location (',' location)* ;

modularTerm
  : moduleTerm                                                            # MakeModule
  | 'fetch' 'from' term                                                   # Fetch
  | 'asynch' request                                                      # SendLater
  | evalTerm                                                              # Eval
  | 'match' 'first'? term 'with' ('{' termArm+ ('}' | 'endmatch') | termArm+ 'endmatch'?)
                                                                          # MatchTerm
  | {here().next().is("(")}? 'rule' '(' parameters? ')' asmRule           # RuleValue
  ;

moduleTerm : 'module' name=NAME ('with' | 'is') entry+ 'do' asmRule ;
entry : 'entry' entryHead ('into' parameters)? ;
entryHead : name=WORD ('(' parameters? ')')? ;

evalTerm
  : 'eval' name=NAME arguments? 'in' (global='global' | '[' terms? ']')
  | canonical='set' 'eval' name=NAME arguments?
  ;

ruleArm : arm asmRule ;
termArm : arm term ;

// Outside brackets a ':' may also end the pattern.
arm
  : '|'
    ( 'otherwise'
    | parts+=simplePattern ({continues_pattern(here())}? ':' parts+=simplePattern)* ('when' term)?
    )
    ('->' | ':')
  ;

pattern : parts+=simplePattern (':' parts+=simplePattern)* ;
patterns : pattern (',' pattern)* ;

simplePattern
  : (minus='-'? literal | '(' term ')')                                   # MatchValue
  | 'regex' expression=STRING                                             # MatchRegex
  | name=NAME (open='(' patterns? ')')?                                   # MatchName
  | '[' patterns? ']'                                                     # MatchList
  | '{' patterns? '}'                                                     # MatchSet
  ;
