#!/usr/bin/env bash
# Saving and resuming, Ctrl-C, limits, files that cannot be written, and many runs.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

gather 5 count
for policy in default onebyone; do
  run 0 ./crowd --resume start --scheduler $policy --steps 30 --trace whole
  run 0 ./crowd --resume start --scheduler $policy --steps 13 --trace first --save saved --save-every 4
  run 0 ./crowd --resume saved --steps 17 --trace second
  cat first second >joined
  same whole joined
done

orders WANDER CLOCK WANDER CLOCK UP WANDER
run 0 ./lift --inputs orders.env --seed 3 --steps 6 --state whole
run 0 ./lift --inputs orders.env --seed 3 --steps 2 --save half
run 0 ./lift --inputs orders.env --resume half --steps 4 --state joined
same whole joined

# A run that is saved at a failure is saved as it was before that step.
orders UP ASK true
run 3 ./lift --inputs orders.env --save starved
orders UP ASK true true 1 UP
run 0 ./lift --inputs orders.env --resume starved --steps 2
has out "floor = 2" "wanted = true"
orders UP UP UP UP UP UP UP UP UP
run 0 ./lift --inputs orders.env --steps 9 --seed 2 --save high
run 3 ./lift --inputs random --max-iterations 9 --resume high --save failed
grep "error:" err >first
run 3 ./lift --inputs random --max-iterations 9 --resume failed
grep "error:" err >second
same first second

run 2 ./crowd --resume half
has err 'half was saved by another model, "lift"'
head -c -1 half >short
run 2 ./lift --resume short
has err "short is damaged"
run 2 ./lift --resume orders.env
has err "not a file that --save has written"

# The first save shows that the endless run is under way.
./crowd --resume start --save endless --save-every 1000 --state stopped >out 2>err &
until [[ -e endless ]]; do sleep 0.05; done
kill -INT $!
status=0
wait $! || status=$?
((status == 130)) || fail "status $status after Ctrl-C"
has err "interrupted after step"
run 0 ./crowd --resume endless --steps 0 --state resumed
same stopped resumed

# Ctrl-C is typed once the progress line has appeared.
: >out
run 130 at_terminal "exec ./crowd --resume start" < <(
  until grep -qF "steps/s" out; do sleep 0.05; done
  printf '\003'
)

gather 1 chat
for flag in --trace --state --save; do
  run 2 ./crowd --resume start --steps 3 $flag /dev/full
  has err "cannot write /dev/full"
  run 2 ./crowd --resume start --steps 3 $flag missing/file
  lacks out hello
done
run 2 sh -c './crowd --resume start --steps 3 >/dev/full'
has err "cannot write standard output"
run 2 bash -o pipefail -c './crowd --resume start --until never | head -n 1'
has err "cannot write standard output"

# A save that fails leaves the old file, and nothing else.
gather 2000 count
cp start kept
run 2 bash -c 'ulimit -f 1 && ./crowd --resume start --steps 1 --save start'
same start kept
! compgen -G '*.tmp' || fail "a draft was left"

gather 1 recurse
run 0 ./crowd --resume start
has out 100000
run 3 ./crowd --resume start --max-recursion 500
has err "--max-recursion" "again and again"
gather 1 "list subsets"
run 3 ./crowd --resume start --steps 1 --max-enumeration 500
has err "--max-enumeration"
gather 1 hoard
run 3 ./crowd --resume start --max-memory 50M
has err "out of memory" "--max-memory"

many=(./lift --inputs random --steps 30 --max-iterations 9 --seed 1 --runs 200)
run 4 "${many[@]}" --jobs 1
mv err alone
run 4 "${many[@]}" --jobs 3
same err alone
has out "200 runs from seed 1" "in 4 ways"
count alone "inconsistent updates" 1
repeat=$(sed -n '/inconsistent updates/,$ s/.*to repeat this run: //p' alone | head -n 1)
run 3 bash -c "$repeat"
has err "inconsistent updates"
