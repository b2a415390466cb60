// A mark names the checks that warn of its line.
asm findings
import StandardLibrary
import CTLLibrary
signature:
  enum domain Mode = {OFF | ON | BROKEN}         //~ members
  abstract domain Room
  static hall: Room
  static spare: Integer
  monitored press: Boolean
  monitored ignored: Boolean                     //~ locations
  controlled mode: Mode                          //~ values
  controlled lit: Room -> Boolean
  controlled limit: Integer                      //~ locations
  controlled late: Boolean
  controlled level: Integer
definitions:
  function spare = 1                             //~ unused
  rule r_forgotten = skip                        //~ unused
  rule r_repair = skip                           //~ unreached

  invariant inv_lit over lit: mode = BROKEN implies level = 7    //~ vacuous
  invariant inv_level over level: mode = OFF implies level = 0
  CTLSPEC ag(mode = BROKEN implies af(mode = OFF))               //~ vacuous
  CTLSPEC ag(mode = ON implies ef(mode = OFF))

  main rule r_main =
    par
      switch mode                                //~ incomplete
        case OFF: if press then par mode := ON  level := 1 endpar else skip endif
        case OFF: skip                           //~ repeated branch
      endswitch
      if mode = ON then par mode := OFF  level := 0 endpar endif   //~ incomplete
      if level > limit then r_repair[] else skip endif             //~ branch unreached
      limit := 5                                 //~ trivial
      late := (if late = press then true else false endif)         //~ undef
      forall $r in Room do lit($r) := press
      forall $i in {1 : 3} with $i > limit do skip                 //~ forall
      choose $i in {1 : 3} with $i = level do skip                 //~ choose
    endpar
default init s0:
  function mode = OFF
  function limit = 5
  function level = 0
  function lit($r in Room) = false
