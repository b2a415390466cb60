// run: --steps 1
// stdout: load = 5
// run: --steps 2
// exit: 4
// stderr: invariant inv_cooled does not hold
asm undef_in_invariants
import StandardLibrary
signature:
  enum domain Pump = {LEFT | RIGHT}
  controlled load: Integer
  controlled ratio: Real
  controlled label: String
  controlled queue: Seq(Integer)
  controlled busy: Powerset(Pump)
  controlled flow: Pump -> Integer
  controlled armed: Boolean
  controlled cooled: Boolean
  derived strained: Integer -> Boolean
  derived slack: Boolean
definitions:
  function strained($by in Integer) = if $by > 0 then strained($by - 1) else load * 2 > 10 endif
  function slack = load < 3
  invariant inv_cooled over cooled: strained(2) implies cooled
  invariant over ratio: not (ratio >= 0.5 and contains(label, "on"))
  invariant over queue: first(queue) > length(queue) implies cooled
  invariant over flow: not (exists $p in Pump with flow($p) > 0)
  invariant over busy: (forall $p in busy with flow($p) > 0)
  invariant over load: (forall $k in {1 : load} with $k <= load)
  invariant over armed: (armed implies cooled) and (armed iff cooled)
  invariant over load: isDef(slack) = isDef(load)
  main rule r_main = load := if isUndef(load) then 5 else 6 endif
default init cold:
  function cooled = false
