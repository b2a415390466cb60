// What the users of a database ask for, and what befalls it. Schedules are strict: an item that a
// transaction has written is not written again until that transaction has ended.
module operations

import StandardLibrary
export *

signature:
  enum domain Operation = {WRITE | COMMIT | ABORT | CRASH | FLUSH | CHECKPOINT}
  enum domain Transaction = {TA | TB}
  enum domain Item = {XX | YY}
  domain Datum subsetof Integer

  monitored operation: Operation
  monitored issuer: Transaction
  monitored item: Item
  monitored datum: Datum

  controlled current: Item -> Datum          // what a read gives
  controlled writer: Item -> Transaction     // undef if the value is a committed one

definitions:
  domain Datum = {0 : 1}

  rule r_write =
    par
      current(item) := datum
      writer(item) := issuer
    endpar
