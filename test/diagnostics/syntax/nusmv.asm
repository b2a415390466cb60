asm nusmv
signature:
definitions:
  CTLSPEC EF(on)  //~ error: found '('
                  //~^ note: write 'ef'
  LTLSPEC G on  //~ error: found 'on'
                //~^ note: write 'g'
  CTLSPEC ag(on -> off)  //~ error: found '->'
                         //~^ note: implication is written 'implies'
  CTLSPEC ag(on | off)  //~ error: found '|'
                        //~^ note: 'and', 'or' and 'not'
  CTLSPEC E[on U off]  //~ error: found '['
                       //~^ note: until is written
