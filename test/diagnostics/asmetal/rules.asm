asm rules
import StandardLibrary
signature:
  abstract domain Seat
  domain Front subsetof Seat
  controlled k: Integer
  controlled task: Rule(Integer)
  controlled seat_task: Rule(Seat)
  monitored button: Boolean  //~ note: it is declared here
  static limit: Integer
definitions:
  function limit = 3
  rule r_add($n in Integer) = k := k + $n
  rule r_guard($n in Integer) = try $n := 1 catch $n skip  //~ error: a variable after 'catch'
  rule r_take($s in Front) = skip
  turbo rule r_pressed in Boolean = result := true
  main rule r_main = par
    button := true  //~ error: 'button' is monitored, so it cannot be updated
    limit := 4  //~ error: 'limit' is static, so it cannot be updated
    self := undef  //~ error: 'self' is built in
    button <- r_pressed()  //~ warning: 'button' is monitored, so this fails when it is reached
    k <- r_pressed()  //~ warning: the result is of type Boolean
    r_ad[1]  //~ error: undeclared rule 'r_ad'
             //~^ note: did you mean 'r_add'?
    r_add[true]  //~ error: the rule 'r_add' cannot be applied to (Boolean)
    task[1, 2]  //~ error: a rule of type 'Rule(Integer)' cannot be applied to (Integer, Integer)
    k[1]  //~ error: but a rule is expected
    seat_task := <<r_take(Seat)>>  //~ error: the rule 'r_take' is not declared with (Seat)
    extend Seat with $s do skip  //~ error: 'Seat' cannot be extended
    while k do skip  //~ warning: the condition is of type Integer
    switch k case true: skip endswitch  //~ warning: the case is of type Boolean
  endpar
