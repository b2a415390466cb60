#!/usr/bin/env bash
# Random inputs under --bound and under the model's assumptions.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

# Nearly every plain draw would break an assumption, and with it an invariant or a division.
run 0 ./boiler --inputs random --bound heat=-1..1 --steps 30 --seed 1 --runs 20
has out "600 steps: 0 failed"
run 0 ./boiler --bound heat=-1..1 --bound drift=1:9,0 --steps 60 --seed 2 --trace drawn --state whole
has drawn '{"f":"level","args":[],"value":3}'
lacks drawn '{"f":"level","args":[],"value":4}'
run 0 ./boiler --inputs drawn --trace replayed
same drawn replayed
run 0 ./boiler --bound heat=-1..1 --bound drift=1:9,0 --steps 25 --seed 2 --save half
run 0 ./boiler --bound heat=-1..1 --bound drift=1:9,0 --steps 35 --resume half --state joined
same whole joined

run 3 ./boiler --bound heat=0 --steps 5
has err "boiler.asm:22:" "step 1: found no inputs that meet the assumptions" "heat != 0" "undef"
run 3 ./boiler --bound drift=1 --steps 5 --runs 2 --seed 1
has err "step 4: found no inputs" "level <= 3" "2 runs failed in this way"
run 0 ./boiler --bound heat=0:1e9,5 --steps 5
has out "warmth = 200"
run 4 ./boiler --bound heat=500 --bound note=1 --bound drift=0 --steps 0 --interactive <<<"set target = 1000"

run 0 ./lift --bound order=UP:9,STAY --steps 1000 --seed 1 --trace trace
ups=$(grep -c '"UP"' trace)
((ups > 850 && ups < 950)) || fail "$ups steps of 1000 had a value that weighs 9 in 10"
run 0 ./lift --bound Order=CLOCK --bound mCurrTimeSecs=7e1..70 --steps 1
has out "time = 70"
run 2 ./lift --bound order=UP:0
has err "a weight must be above 0"
orders UP
run 2 ./lift --bound order=UP --inputs orders.env
run 2 ./lift --inputs random --coverage
has err "built without what --coverage needs"
