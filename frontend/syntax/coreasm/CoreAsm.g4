// CoreASM, with the constructs of all its plugins.
//
// Alternatives are tried in order, by their first token (see ../prediction.h). A word that no
// loaded plugin reserves arrives as a NAME, and dialect.cpp decides where it is a keyword.
grammar CoreAsm;

options { superClass = ParserBase; }

import Modular;

tokens { WORD }

@parser::header {
#include "frontend/syntax/coreasm/lookahead.h"
#include "frontend/syntax/parser_base.h"
}

// ---- Declarations

file : ('CoreASM' name=WORD | isModule='CoreModule' name=WORD)? declaration* EOF ;
// What a scenario embeds.
wholeTerm : term EOF ;
wholeRule : asmRule EOF ;

declaration
  : 'use' name=NAME                                                       # Use
  | 'init' name=NAME                                                      # Init
  | ('nosignature' | 'CoreModule' NAME)                                   # Marker
  | kind=('rule' | 'macro' | 'machine') head '=' asmRule                  # DefineRule
  | 'enum' name=NAME '=' '{' names '}'                                    # Enum
  | 'universe' name=NAME ('=' '{' names '}')?                             # Universe
  | {here().is("derived") || here().next().is("derived")}? 'function'? 'derived' head '='
    ({is_rule_body(here())}? asmRule | term)                              # Derived
  | 'function' kind=('controlled' | 'static' | 'monitored' | 'shared' | 'out')? signature
    ('initially' initially=term | 'initialized' 'by' initializer=term)?   # Function
  | 'option' parts+=WORD ('.' parts+=WORD)* ({is_option_value(here())}? term)?
                                                                          # Option
  | 'include' path=STRING                                                 # Include
  | checked='check'? 'property' label? term                               # Property
  | modularDeclaration                                                    # DeclareModular
  ;

head : name=NAME ('(' parameters ')')? (':' domain)? ;
parameters : parameter (',' parameter)* ;
parameter : name=NAME (':' domain)? ;
label : {here().next().is(":")}? name=NAME ':' ;
signature : name=NAME ':' (sources+=domain ('*' sources+=domain)*)? '->' codomain=domain ;
domain
  : name=NAME ({opens_type_arguments(here())}? '(' parts+=domain (',' parts+=domain)* ')')?
  | '[' term rangeTail ']'
  ;
names : items+=NAME (',' items+=NAME)* ;

// ---- Rules

asmRule
  : 'skip'                                                                # Skip
  | first=location (':=' value=term | '<-' callee=location)?              # UpdateOrCall
  | 'call' location                                                       # Call
  | ('par' | '{') asmRule+ ('endpar' | '}')                               # Par
  // Without 'next' or 'endseq' there are exactly two rules, as in the oldest specifications.
  | ( 'seq' asmRule
      ( ('next' asmRule)+ 'endseq'?
      | 'endseq'
      | asmRule ({continues_seq(at(getContext()->start), here())}? asmRule+ 'endseq' | 'endseq'?)
      )
    | 'seqblock' asmRule+ 'endseqblock'
    | '[' asmRule+ ']'
    )                                                                     # Seq
  | 'if' term 'then' thenRule=asmRule ('else' elseRule=asmRule)? 'endif'? # IfRule
  | 'case' term 'of' ruleCase+ 'endcase'                                  # Case
  | ('forall' loop 'endforall'? | 'foreach' loop 'endforeach'?)           # Forall
  | 'choose' binders ('with' term)? ('using' strategy=('first' | 'random'))?
    'do' body=asmRule ('ifnone' ifNone=asmRule)? 'endchoose'?             # Choose
  | 'iterate' asmRule                                                     # Iterate
  | 'while' term 'do'? asmRule                                            # While
  | letHead asmRule                                                       # Let
  | 'local' localFunction (',' localFunction)* 'in' asmRule               # Local
  | 'return' term 'in' asmRule                                            # ReturnRule
  | ('import' | 'extend' term 'with') names 'do' asmRule                  # Extend
  | 'add' ('child' child=term 'to' whole=term ('at' position=term)? | item=term 'to' whole=term)
                                                                          # Add
  | 'remove' ('child' ('at' position=term | child=term) | item=term) 'from' whole=term
                                                                          # Remove
  | ( kind=('push' | 'enqueue') item=term 'into' whole=term
    | kind=('pop' | 'dequeue') item=term 'from' whole=term
    | 'shift' kind=('left' | 'right') whole=term 'into' item=term
    )                                                                     # Move
  | 'make' value=term 'into' 'tree' whole=term                            # MakeTree
  | 'print' value=term (kind=('to' | 'into' | '>>') sink=term)?           # Print
  | 'abstract' term                                                       # Abstract
  | 'debuginfo' name=NAME term                                            # DebugInfo
  | ('step' asmRule 'then'? asmRule | 'stepwise' '{' asmRule+ '}')        # Step
  | (('suspend' | 'resume' | 'terminate') term | 'shutdown')              # ControlAgent
  | ('activate' | 'deactivate') location                                  # Activate
  | modularRule                                                           # RunModular
  ;

location : application | '(' term ')' arguments | evalTerm ;
ruleCase : term ':' asmRule ;
loop : binders ('with' term)? 'do' body=asmRule ('ifnone' ifNone=asmRule)? ;
letHead : 'let' (bindings | '{' bindings '}' | successive='[' bindings ']') 'in' ;
bindings : binding (',' binding)* ;
binding : parameter ('=' term | '<-' location) ;
localFunction : name=NAME (':=' term | '[' asmRule ']')? ;

// ---- Terms. Precedence is a table in build_terms.cpp.

term : operands+=operand (operators+=binaryOperator operands+=operand)* ;

binaryOperator
  : '^' | '*' | '/' | 'div' | '%' | '+' | '-' | 'subset' | 'intersect' | 'union' | 'diff'
  | '<' | '<=' | '>' | '>=' | '=' | '!=' | 'memberof' | 'notmemberof'
  | 'and' | 'implies' | 'or' | 'xor' | 'U' | 'V'
  ;

operand : prefixes+=('-' | 'not' | 'completed' | 'G' | 'F' | 'X')* primary ('as' casts+=domain)* ;

primary
  : literal                                                               # Constant
  | application                                                           # Read
  | '(' term ')' arguments?                                               # Parenthesized
  | ('self' | 'randomvalue')                                              # Keyword
  | ('@' | 'ruleelement') name=NAME                                       # Reference
  | '|' term '|'                                                          # Size
  | 'if' guard=term 'then' thenTerm=term 'else' elseTerm=term             # IfTerm
  | ('exists' binders 'with' | 'forall' binders 'holds') term             # Quantified
  | 'pick' binder ('with' term)?                                          # Pick
  | 'return' term 'in' asmRule                                            # ReturnTerm
  | letHead term                                                          # LetTerm
  | '[' (items+=term (rangeTail | generator | (',' items+=term)*))? ']'   # List
  | '{' ( arrow='->'
        | alias? items+=term
          ( '->' values+=term (generator | (',' items+=term '->' values+=term)*)
          | generator
          | (',' items+=term)*
          )
        )? '}'                                                            # SetOrMap
  | '<<' (alias? items+=term (generator | (',' items+=term)*))? '>>'      # Bag
  | modularTerm                                                           # EvaluateModular
  ;

literal : NUMBER | STRING | 'true' | 'false' | 'undef' ;
application
  : ({here().next().is(".")}? owner=NAME '.' name=WORD | name=NAME)
    (first=arguments second=arguments?)?
  ;
arguments : '(' terms? ')' ;
terms : term (',' term)* ;
rangeTail : '..' high=term ((':' | 'step') stride=term)? ;
// The "x is" of a comprehension has no effect.
alias : {here().next().is("is")}? NAME 'is' ;
generator : '|' binders ('with' term)? ;
binders : binder (',' binder)* ;
binder : name=NAME 'in' term ;

// ---- Tokens

NUMBER : [0-9]+ ('.' [0-9]+)? ;
NAME : [A-Za-z_] [A-Za-z0-9_]* ;
STRING : '"' (~["\\] | '\\' .)* '"' ;

BLANK : [ \t\n\f\u000B]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/') -> skip ;

OPEN_QUOTE : '"' ;
OPEN_COMMENT : '/*' ;
STRAY : '\u007F'+ | . ;
