#!/usr/bin/env bash
# How a failure is shown.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

for depot in ./depot ./depot_reference; do
  task ADD
  run 3 $depot --inputs task.env
  has err "error: step 2: expected an integer, but found undef" \
    "   45 |           case ADD: rate := count + rate" \
    "      |                             ^~~~~~~~~~~~" "note: rate was undef"
  lacks err "count was"
  lacks err $'\e'

  task LOOK
  run 3 $depot --inputs task.env
  has err "note: stock(3) was undef"
  count err "was undef" 1

  task SCAN
  run 3 $depot --inputs task.env --runs 2
  has err "note: stock(\$t) may be undef"
  count err "may be undef" 1
done

# A clash shows the calls that led to each of its updates, whether or not they were inlined.
orders TEAR
cat >wanted <<'END'
21:5: error: step 1: inconsistent updates of floor: one sets it to 1, another sets it to -1
25:7: note: in r_move, called here
43:18: note: in r_tear, called here
26:7: note: the other update sets it to -1
43:18: note: in r_tear, called here
END
for lift in ./lift ./lift_reference; do
  run 3 $lift --inputs orders.env
  sed -n 's/.*lift\.asm://p' err >chains
  same chains wanted
done

NO_COLOR='' run 3 at_terminal "./depot --inputs task.env"
has out $'\e[1;31merror:'
NO_COLOR=1 run 3 at_terminal "./depot --inputs task.env"
lacks out $'\e[1'
