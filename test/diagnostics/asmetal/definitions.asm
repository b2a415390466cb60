asm definitions
import StandardLibrary
signature:
  enum domain Light = {RED, GREEN}
  domain Small subsetof Integer
  dynamic domain Pool subsetof Integer
  controlled level: Integer
  static limit: Integer
  static twice: Integer -> Integer  //~ note: this one takes (Integer)
  static stale: Integer
  derived fixed: Integer
  derived name: String
definitions:
  domain Small = {1 : 3}
  domain Small = {4}  //~ error: the domain 'Small' is defined twice
  domain Pool = {1}  //~ error: 'Pool' is a dynamic subset, so it cannot be defined
  domain Light = {RED}  //~ error: 'Light' is an enum, so it cannot be defined
  function limit = 3  //~ note: the first definition is here
  function limit = 4  //~ error: the function 'limit' is defined twice
  function level = 1  //~ error: 'level' is controlled, so it cannot be defined
  function twice($x in Small) = 2  //~ error: 'twice' is not declared with (Small)
  function limits = 1  //~ error: undeclared function 'limits'
  function stale = level  //~ warning: the static function 'stale' reads the state
  function fixed = limit  //~ warning: the derived function 'fixed' does not read the state
  function name = level  //~ error: the value of 'name' is of type Integer, but String is expected
  invariant over levl: level  //~ error: undeclared function 'levl'
                              //~^ error: the invariant is of type Integer
  main rule r_main = skip
default init s0:
  domain Small = {1}  //~ error: 'Small' is a static subset, so it cannot be initialized
  function limit = 1  //~ error: 'limit' is static, so it cannot be initialized
  function level = 1
  function level = 2  //~ warning: 'level' is initialized twice
  agent Light: r_main[]  //~ error: 'Light' is neither Agent nor a subset of it
init unused:
  function level = true  //~ error: the value of 'level' is of type Boolean
