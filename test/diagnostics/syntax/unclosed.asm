asm unclosed
signature:
definitions:
  rule r_a =
    if a then
      par                     //~ error: this 'par' is never closed
        b := 1
        c := 2
    endif                     //~ note: expected 'endpar' before 'endif'
  rule r_b =
    if a then                 //~ error: this 'if' is never closed
      if b then               //~ note: it is this one that lacks its 'endif'
        c := 1
    endif
  rule r_c =                  //~ note: expected 'endif' before 'rule'
    par
      if a then               //~ error: this 'if' is never closed
        b := 1
      c := 2                  //~ note: expected 'endif' before 'c'
    endpar
  rule r_d =
    seq                       //~ error: this 'seq' is never closed
      b := 1
      c := 2
    endsqe                    //~ note: did you mean 'endseq'?
  function f = (a + (b * c)   //~ error: this '(' is never closed
  main rule r_main =
    let ($x = 1) in skip      //~ error: this 'let' is never closed
                              //~^ note: before the end of the file
