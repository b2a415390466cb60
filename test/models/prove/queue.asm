// Lists of a bounded length, and clocks in two units.
//
// command: prove
// stdout: success: no step fails, all invariants hold
// stdout: assuming that all clocks show one time
asm queue
import StandardLibrary
signature:
  monitored mCurrTimeSecs: Integer
  monitored mCurrTimeMillisecs: Integer
  controlled arrivals: Seq(Integer)
  controlled latest: Integer
definitions:
  invariant inv_short over arrivals: length(arrivals) <= 2
  invariant inv_past over arrivals:
    latest <= mCurrTimeMillisecs and (forall $t in asSet(arrivals) with 1000 * $t <= latest)
  main rule r_main =
    if length(arrivals) = 2 then arrivals := tail(arrivals)
    else par
      arrivals := append(arrivals, mCurrTimeSecs)
      latest := mCurrTimeMillisecs
    endpar endif
default init s0:
  function arrivals = []
  function latest = 0
