asm terms
import StandardLibrary
signature:
  enum domain Light = {RED, GREEN}
  domain Row subsetof Integer
  domain Column subsetof Integer
  controlled k: Integer
  controlled n: Natural
  controlled r: Real
  controlled flag: Boolean
  controlled row: Row
  controlled column: Column
  controlled width: Column -> Integer
  controlled ks: Seq(Integer)
definitions:
  domain Row = {1 : 8}
  domain Column = {1 : 8}
  main rule r_main = par
    n := 1  //~ error: the new value is of type Integer, but Natural is expected
            //~^ note: '1n'
    k := 7 / 2  //~ error: the new value is of type Real
                //~^ note: 'idiv'
    r := r + 1  //~ error: the operator '+' cannot be applied to (Real, Integer)
    k := 1 + undef  //~ error: cannot be applied to (Integer, Undef)
    row := column  //~ error: is of type Column, but Row is expected
    flag := row = column
    k := width(row)  //~ error: the function 'width' cannot be applied to (Row)
    k := width  //~ error: cannot be applied to no arguments
    k := width(row + 1)
    k := 9223372036854775808  //~ error: does not fit in a 64-bit integer
    flag := GREN = RED  //~ error: undeclared enum constant 'GREN'
                        //~^ note: did you mean 'GREEN'?
    ks := [1, true]  //~ error: this element is of type Boolean
    ks := append([], 1)
    ks := [1 : 5, 0.5]  //~ error: the step is of type Real
    ks := ["a" : "z"]  //~ error: but a number is expected
    ks := [$x in Row : $x]  //~ error: but a sequence is expected
    flag := (exists $x in ks with $x > 0)  //~ error: the range is of type Seq(Integer), but a set
    flag := (forall $x in Powerset(k) with true)  //~ error: the operand is of type Integer
    k := if flag then 1 else "one" endif  //~ warning: this branch is of type String
    k := if k then 1 endif  //~ error: the condition is of type Integer
    k := switch k case RED: 1 endswitch  //~ error: the case is of type Light
    k := let ($count = 1) in $cont endlet  //~ error: unbound variable '$cont'
                                           //~^ note: did you mean '$count'?
    k := $count  //~ warning: '$count' is used outside the construct that binds it
  endpar
