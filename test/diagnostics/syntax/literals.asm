asm literals
signature:
  static a : Prod(Integer)            //~ error: 'Prod' takes two or more domains, not 1
  static b : Seq(Integer, Integer)    //~ error: 'Seq' takes one domain, not 2
  static c : Map(Integer)             //~ error: 'Map' takes two domains, not 1
definitions:
  function a = "C:\dir"               //~ error: unknown escape '\d'
  function b = 'ab'                   //~ error: a character literal holds one character, not 2
  function c = [1 -> 2]               //~ error: a map is written in braces, not in '[ ]'
  main rule r_main = par skip endpar  //~ error: 'par' needs at least two rules
default init one:                     //~ note: the first one is here
default init two:                     //~ error: only one default initial state
