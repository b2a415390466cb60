#!/usr/bin/env bash
# Flags, when a run stops, what it shows, and how it fails.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

run 0 ./lift --help
has out --steps --resume bench
run 2 ./lift --step 3
has err "did you mean '--steps'"
run 2 ./lift --steps -1
run 2 ./lift --until sometimes
has err "empty|fixpoint|never"
run 2 ./lift --save-every 5
run 2 ./lift test

orders UP STAY WAIT UP
run 0 ./lift --inputs orders.env --until fixpoint
has out "state after 2 steps" "floor = 1" "visits(3) = 30"
run 0 ./lift --inputs orders.env --until=empty --show steps
has out "state after 3 steps" "input order = STAY" "floor := 1"
run 0 ./lift --inputs orders.env --steps 4 --show none
[[ ! -s out && ! -s err ]] || fail "something was shown"
run 0 ./lift --inputs orders.env --steps 1 --trace -
echo '{"step":1,"inputs":[{"f":"order","args":[],"value":"UP"}],"updates":[{"f":"floor","args":[],"value":1}]}' >wanted
same out wanted

# A failed step changes nothing, at either level.
for lift in ./lift ./lift_reference; do
  orders UP TEAR
  run 3 $lift --inputs orders.env --state state --trace trace
  has err "step 2: inconsistent updates of floor: one sets it to 2, another sets it to 0" \
    "lift.asm:21:5: error" "floor := floor + \$by" "lift.asm:26:7: note: the other update" \
    "to repeat this run: $lift --inputs orders.env"
  has state '"step":1' '{"f":"floor","args":[],"value":1}'
  count trace '"step"' 2
  count trace '"updates"' 1
  run 3 $lift --inputs trace

  orders UP DOWN DOWN
  run 4 $lift --inputs orders.env --state state
  has err "step 3: invariant inv_above_ground does not hold" "floor = -1"
  has state '"step":2' '{"f":"floor","args":[],"value":0}'

  orders ASK true true 3
  run 4 $lift --inputs orders.env --state state
  has err "step 1: invariant inv_not_overloaded" "load = 3"
  lacks state wanted

  orders DIVIDE
  run 3 $lift --inputs orders.env
  has err "lift.asm:44:" "zero" "step 1"

  orders SPIN
  run 3 $lift --inputs orders.env --max-iterations 50
  has err "--max-iterations" 50
done

# A seed decides the run, at either level; a trace replays it under any seed.
yes WANDER | head -n 40 >orders.env || true
run 0 ./lift --inputs orders.env --steps 40 --trace drawn
seed=$(grep -oE 'seed [0-9]+' err)
run 0 ./lift_reference --inputs orders.env --steps 40 --seed "${seed#seed }" --trace given --state reference
same drawn given
run 0 ./lift --inputs drawn --seed 99 --trace replayed --state optimized
same drawn replayed
same reference optimized

orders CLOCK WAIT CLOCK CLOCK
run 0 ./lift --inputs orders.env --steps 4
has out "time = 2"
run 0 ./lift --inputs orders.env --steps 4 --tick 1min --trace trace
has out "time = 120"
run 0 ./lift --inputs trace
has out "time = 120"
orders CLOCK 77
run 0 ./lift --inputs orders.env --steps 1 --clock input
has out "time = 77"
run 0 ./lift --inputs orders.env --steps 1 --clock real
has out "time = 0"

run 0 ./lift --interactive --state state <<'END'
set order = UP
step 3
back 2
show floor
set order = SIDEWAYS
show flor
set order = WANDER
until visits(2)
show visits(2)
back 1000
unset order
step
UP
quit
END
has out "floor := 3" "back at the state after 1 step" "floor = 1" "visits(2) = 21"
has err 'found "SIDEWAYS"' "did you mean 'floor'" "order : Order"
has state '"step":1,'

gather 4 count
run 0 ./crowd bench --resume start --steps 100 --scheduler allfirst --repeat 2 --json
has out '"runs":2' '"steps":100' '"counted_updates":400' '"steps_per_second":{"median":'
