// Recovery from a log. The current values are in a cache, which a crash wipes out. Any of them may
// be flushed to the disk at any time, so the disk can hold what was never committed, and lack what
// was. After a crash the log is read backwards, a record in each step: the last write of an item is
// redone if its transaction has committed, and else undone. A crash may hit the recovery too.
//
// Seen while it is running, this is the database of transactions.asm. It has no progress, since
// crashes can keep it from ever running again.
//
//     asmc refines logging.asm transactions.asm --at running
asm logging

import lib/operations

signature:
  // The operation and its issuer; for a write also the item, with its old and its new value.
  domain Record subsetof Prod(Operation, Transaction, Item, Integer, Integer)

  static capacity: Integer

  controlled disk: Item -> Datum
  controlled log: Seq(Record)
  controlled running: Boolean
  controlled old: Item -> Datum                     // in the cache, for an abort

  controlled unread: Integer                        // these three serve the recovery
  controlled has_committed: Transaction -> Boolean
  controlled restored: Item -> Boolean

  derived active: Transaction -> Boolean

definitions:
  function capacity = 3
  function active($t in Transaction) = (exists $i in Item with writer($i) = $t)

  rule r_logged_write =
    if isUndef(writer(item)) and length(log) < capacity then
      par
        log := append(log, (WRITE, issuer, item, 0 + current(item), 0 + datum))
        old(item) := current(item)
        r_write[]
      endpar
    endif

  rule r_end =
    if active(issuer) then
      par
        log := append(log, (operation, issuer, XX, 0, 0))
        forall $i in Item with writer($i) = issuer do
          par
            if operation = ABORT then current($i) := old($i) endif
            writer($i) := undef
            old($i) := undef
          endpar
      endpar
    endif

  rule r_checkpoint =
    par
      forall $i in Item do disk($i) := current($i)
      log := []
    endpar

  rule r_forget_recovery =
    par
      forall $t in Transaction do has_committed($t) := false
      forall $i in Item do restored($i) := false
    endpar

  rule r_crash =
    par
      forall $i in Item do par current($i) := disk($i)  writer($i) := undef  old($i) := undef endpar
      r_forget_recovery[]
      unread := length(log)
      running := false
    endpar

  rule r_replay($r in Record) =
    if first($r) != WRITE then has_committed(second($r)) := first($r) = COMMIT
    else if not restored(third($r)) then
      par
        current(third($r)) := if has_committed(second($r)) then fifth($r) else fourth($r) endif
        restored(third($r)) := true
      endpar
    endif endif

  rule r_recover =
    if unread > 0 then
      par
        r_replay[at(log, iton(unread - 1))]
        unread := unread - 1
      endpar
    else par r_checkpoint[] r_forget_recovery[] running := true endpar endif

  main rule r_main =
    if operation = CRASH then r_crash[]
    else if operation = FLUSH then disk(item) := current(item)
    else if not running then r_recover[]
    else
      switch operation
        case WRITE: r_logged_write[]
        case CHECKPOINT: if not (exists $t in Transaction with active($t)) then r_checkpoint[] endif
        otherwise r_end[]
      endswitch
    endif endif endif

default init s0:
  function current($i in Item) = 0
  function disk($i in Item) = 0
  function log = []
  function running = true
  function unread = 0
  function has_committed($t in Transaction) = false
  function restored($i in Item) = false
