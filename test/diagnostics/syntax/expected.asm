asm expected
signature:
  abstract domain Order;              //~ error: expected a declaration or 'definitions', found ';'
                                      //~^ note: not separated by ';'
  enum domain Level = {LOW | High}    //~ error: expected an enum constant, found 'High'
                                      //~^ note: starts with two capitals
  abstract domain ID                  //~ error: expected a domain name, found 'ID'
  static far : Place * Place -> Real  //~ error: found '*'
                                      //~^ note: 'Prod(A, B)'
  controlled rule : Integer           //~ error: expected a name, found 'rule'
                                      //~^ note: 'rule' is a reserved word
  static fine : Integer
  contrlled level : Level             //~ error: found 'contrlled'
                                      //~^ note: did you mean 'controlled'?
definitions:
  function f(x in Level) = 1          //~ error: expected a variable, found 'x'
                                      //~^ note: as in '$x'
  function g = a == b                 //~ error: expected a term, found '='
                                      //~^ note: equality is written '='
  function h = a && b                 //~ error: found '&'
                                      //~^ note: 'and', 'or' and 'not'
  function j = a % b                  //~ error: found '%'
                                      //~^ note: written 'mod'
  function k = f(a b)                 //~ error: expected ')', found 'b'
  rule open = skip                    //~ error: expected a rule name, found 'open'
                                      //~^ note: as in 'r_open'
  rule r_a = if a thne skip endif     //~ error: expected 'then', found 'thne'
                                      //~^ note: did you mean 'then'?
  rule r_b = if $x in s then skip endif  //~ error: expected 'then', found 'in'
                                      //~^ note: 'contains(set, element)'
  rule r_c = par level = LOW skip endpar  //~ error: expected a rule or 'endpar', found '='
                                      //~^ note: an update is written ':='
  rule r_d = par r_a r_b[] endpar     //~ error: expected '[', found 'r_b'
                                      //~^ note: as in 'r_a[]'
  rule r_e =
    if a then                         //~ note: inside this 'if'
      level := LOW
      level := HIGH                   //~ error: expected 'else' or 'endif', found 'level'
    endif                             //~^ note: put several in 'par'
  main rule r_main = level :=
default init s0:                      //~ error: expected a term, found 'default'
