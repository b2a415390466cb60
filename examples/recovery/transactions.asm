// What a database promises. A transaction takes effect as a whole or not at all, and what it has
// committed outlasts a crash. logging.asm refines this.
asm transactions

import lib/operations

signature:
  controlled committed: Item -> Datum

definitions:
  rule r_keep($i in Item) =
    par
      committed($i) := current($i)
      writer($i) := undef
    endpar

  rule r_drop($i in Item) =
    par
      current($i) := committed($i)
      writer($i) := undef
    endpar

  invariant inv_only_writers_differ over current:
    (forall $i in Item with isDef(writer($i)) or current($i) = committed($i))

  main rule r_main =
    switch operation
      case WRITE: if isUndef(writer(item)) then r_write[] endif
      case COMMIT: forall $i in Item with writer($i) = issuer do r_keep[$i]
      case ABORT: forall $i in Item with writer($i) = issuer do r_drop[$i]
      case CRASH: forall $i in Item do r_drop[$i]
    endswitch

default init s0:
  function current($i in Item) = 0
  function committed($i in Item) = 0
