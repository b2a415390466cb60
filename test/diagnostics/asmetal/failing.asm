asm failing
import CTLLibrary
signature:
  domain Level subsetof Integer
  controlled k: Integer
  static limit: Integer
  static never_used: Integer
definitions:
  invariant over k: ag(k > 0)  //~ warning: 'ag' has a value only in a temporal formula
  CTLSPEC (forall $b in Boolean with aw($b, k > 0) iff exN(k = 1, 2n))
  main rule r_main = par
    k := limit  //~ warning: the function 'limit' has no definition
    forall $l in Level do skip  //~ warning: the domain 'Level' has no definition
    forall $n in Integer do skip  //~ warning: the infinite domain 'Integer' cannot be listed
    choose $r in Real with true do skip
  endpar
