// AsmetaL, with the older spellings that published models use.
//
// Alternatives are tried in order, by their first token (see ../prediction.h). A word that
// dialect.cpp does not reserve arrives as a NAME, and becomes a keyword only where one is due.
grammar AsmetaL;

options { superClass = ParserBase; }

import Avalla;

tokens { TEXT, WORD }

@parser::header {
#include "frontend/syntax/asmetal/dialect.h"
#include "frontend/syntax/parser_base.h"
}

@parser::members {
// Whether the next token is a '>' that ends a bag or a quoted rule, rather than a comparison.
bool closes_angle() {
  if (!here().is(">")) return false;
  const auto* owner = static_cast<antlr4::ParserRuleContext*>(getContext()->parent);
  return here().next().is(">") ||
         (owner->getRuleIndex() == RuleContents && at(owner->start).previous().is("<"));
}
}

// ---- The file

file
  : asynchronous='asyncr'? kind=('asm' | 'module') name=WORD
    importClause* exportClause?
    'signature' ':' declaration*
    'definitions' ':' definition* mainRule?
    initialState* EOF
  ;

// What is left of a file after a fault, with its parts in any order.
restOfFile
  : ( importClause | exportClause | ('signature' | 'definitions') ':'
    | {defines_domain(here())}? domainDefinition | declaration | definition | mainRule
    | initialState | agentProgram
    )* EOF
  ;

importClause : 'import' path=(TEXT | STRING) ('(' exportedNames ')')? ;
exportClause : 'export' ('*' | exportedNames) ;
exportedNames : names+=(DOMAIN | NAME | RULE) (',' names+=(DOMAIN | NAME | RULE))* ;

// ---- The signature

declaration
  : dynamic='dynamic'? dynamicDeclaration                                 # MaybeDynamic
  | kind=('static' | 'derived') functionSignature                         # DefinedFunction
  | 'enum' 'domain' name=DOMAIN '=' '{' members+=ENUM (('|' | ',') members+=ENUM)* '}'
                                                                          # EnumDomain
  | ('anydomain' | basic='basic' 'domain') name=DOMAIN                    # LibraryDomain
  | structure                                                             # UnnamedDomain
  ;

dynamicDeclaration
  : 'domain' name=DOMAIN 'subsetof' domain                                # ConcreteDomain
  | 'abstract' 'domain' name=DOMAIN                                       # AbstractDomain
  | kind=('controlled' | 'monitored' | 'shared' | 'out') functionSignature  # DynamicFunction
  ;

functionSignature : name=NAME ':' first=domain ('->' second=domain)? ;

domain : name=DOMAIN | structure ;

structure
  : kind=('Prod' | 'Seq' | 'Powerset' | 'Bag' | 'Map') domains
  | kind='Rule' domains?
  ;

domains : '(' domain (',' domain)* ')' ;

// ---- Definitions

definition
  : domainDefinition                                                      # DefineDomain
  | functionDefinition                                                    # DefineFunction
  | macroRule                                                             # DefineMacro
  | 'turbo' 'rule' name=RULE parameters? ('in' domain)? '=' asmRule       # DefineTurbo
  | 'invariant' name=NAME? 'over' targets ':' term                        # Invariant
  | 'axiom' name=NAME? ('over' targets)? ':' term                         # Axiom
  | kind=('CTLSPEC' | 'ctlspec' | 'LTLSPEC' | 'ltlspec' | 'INVAR' | 'invar'
         | 'JUSTICE' | 'justice' | 'FAIRNESS' | 'fairness')
    ({here().next().is(":")}? name=NAME ':')? term                        # Property
  | ('COMPASSION' | 'compassion') '(' premise=term ',' response=term ')'? # Compassion
  ;

domainDefinition : 'domain' name=DOMAIN '=' term ;
functionDefinition : 'function' name=NAME parameters? '=' term ;
macroRule : 'macro'? 'rule' name=RULE parameters? '=' asmRule ;
mainRule : 'main' macroRule ;

parameters : '(' parameter (',' parameter)* ')' ;
parameter : name=VARIABLE 'in' domain ;

targets : target (',' target)* ;
target : name=(DOMAIN | RULE) | name=NAME ('(' domain? ')')? ;

initialState : isDefault='default'? 'init' name=WORD ':' initialization* ;
initialization : domainDefinition | functionDefinition | agentProgram ;
agentProgram : 'agent' name=DOMAIN ':' macroCall ;

// ---- Rules

asmRule
  : 'skip'                                                                # Skip
  | location (':=' value=term | '<' '-' turboCall | '[' terms? ']')?      # UpdateOrRun
  | {here().next().is("(")}? turboCall                                    # CallTurbo
  | macroCall                                                             # CallMacro
  | ('par' asmRule+ 'endpar' | 'seq' asmRule+ 'endseq')                   # Block
  | 'if' term 'then' thenRule=asmRule ('else' elseRule=asmRule)? 'endif'  # IfRule
  | 'switch' term ruleCase+ ('otherwise' asmRule)? 'endswitch'            # SwitchRule
  | 'let' bindings 'in' asmRule 'endlet'                                  # LetRule
  | 'forall' binders ('with' term)? 'do' asmRule                          # Forall
  | 'choose' binders ('with' term)? 'do' body=asmRule ('ifnone' ifNone=asmRule)?
                                                                          # Choose
  | 'extend' name=DOMAIN 'with' variables+=VARIABLE (',' variables+=VARIABLE)* 'do' asmRule
                                                                          # Extend
  | ('while' | 'whilerec') term 'do' asmRule                              # While
  | 'iterate' asmRule 'enditerate'                                        # Iterate
  | localFunction+ asmRule                                                # Local
  | 'try' body=asmRule 'catch' location (',' location)* 'do'? handler=asmRule
                                                                          # Try
  ;

location : variable=VARIABLE | application ;
macroCall : name=RULE '[' terms? ']' ;
turboCall : name=RULE '(' terms? ')' ;
ruleCase : 'case' term ':' asmRule ;
localFunction : 'dynamic'? 'local' functionSignature '[' asmRule ']' ;

// ---- Terms. Precedence is a table in build_terms.cpp.

term : operands+=operand ({!closes_angle()}? operators+=binaryOperator operands+=operand)* ;

binaryOperator
  : 'implies' | 'iff' | 'or' | 'xor' | 'and' | '=' | '!=' | '<' | '<=' | '>' | '>='
  | '+' | '-' | '*' | '/' | 'mod' | '^'
  ;

operand : prefixes+=('not' | '+' | '-')* primary ;

primary
  : (NUMBER | COMPLEX | STRING | CHARACTER | 'true' | 'false' | 'undef')  # Literal
  | ENUM                                                                  # EnumConstant
  | location                                                              # Read
  | 'Powerset' '(' term ')'                                               # Powerset
  | domain                                                                # DomainAsSet
  | '(' (quantified | terms) ')'                                          # Parenthesized
  | 'if' guard=term 'then' thenTerm=term ('else' elseTerm=term)? 'endif'  # IfTerm
  | 'switch' subject=term termCase+ ('otherwise' fallback=term)? 'endswitch'
                                                                          # SwitchTerm
  | 'let' bindings 'in' term 'endlet'                                     # LetTerm
  | {opens_quoted_rule(here())}? '<' '<'
    ({names_rule(here())}? name=RULE domains? | asmRule) '>' '>'          # QuotedRule
  | ('[' contents? ']' | '{' contents? '}' | '<' contents? '>')           # Collection
  ;

application : first=NAME ('.' second=NAME)? ('(' terms ')')? ;
quantified : ('forall' | ('exists' | 'exist') unique='unique'?) binders ('with' term)? ;
termCase : 'case' label=term ':' body=term ;

contents
  : '->'                                                                  # NoMaplets
  | {here().is(TokenKind::Variable) && here().next().is("in")}?
    binders filter? ':' first=term ('->' second=term '|'?)?               # Comprehension
  | items+=term
    ( (':' | '..') high=term (',' stride=term)?
    | '->' values+=term (',' items+=term '->' values+=term)*
    | (',' items+=term)*
    )                                                                     # Listing
  ;

filter : '|' term ;
terms : term (',' term)* ;
binders : binder (',' binder)* ;
binder : name=VARIABLE 'in' term ;
bindings : '(' binding (',' binding)* ')' ;
binding : name=VARIABLE '=' term ;

// ---- Tokens. dialect.cpp makes TEXT, and joins the parts of a COMPLEX.

NUMBER : DIGITS ('n' | '.' DIGITS)? ;
COMPLEX : 'i' DIGITS '.' DIGITS ;
VARIABLE : '$' [A-Za-z_] LETTER* ;
ENUM : [A-Z] [A-Z] [A-Z0-9_]* ;
DOMAIN : [A-Z] LETTER* ;
RULE : 'r_' LETTER+ ;
NAME : [a-z_] LETTER* ;
STRING : '"' (~["\\\n] | '\\' ~'\n')* '"' ;
CHARACTER : '\'' (~['\\\n] | '\\' ~'\n')* '\'' ;

BLANK : [ \t\n\f\u000B]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/') -> skip ;

OPEN_QUOTE : ["'] ;
OPEN_COMMENT : '/*' ;
STRAY : '\u007F'+ | . ;

fragment DIGITS : [0-9]+ ;
fragment LETTER : [A-Za-z0-9_] ;
