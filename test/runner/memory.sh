#!/usr/bin/env bash
# A run that uses up its memory leaves its last whole state.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

# exhaust COMMAND...: the files hold the state that an unlimited run has after as many steps.
exhaust() {
  rm -f state saved
  run 3 "$@" --inputs task.env --steps 1e12 --state state --save saved
  has err "out of memory" "--max-memory" "steps was written"
  local steps
  steps=$(head -c 30 state | tr -dc 0-9)
  run 0 ./depot --inputs task.env --steps "$steps" --show none --state wanted
  same state wanted
  run 0 ./depot --inputs task.env --steps $((steps + further)) --show none --state wanted
  run 0 ./depot --resume saved --steps "$further" --show none --state resumed
  same resumed wanted
}

# A table grows while a step is evaluated; a set, in place, while its updates are applied.
further=2
task PILE
exhaust ./depot --max-memory 8M
# A run that nearly fills its memory can still be written.
most=$(head -c 30 state | tr -dc 0-9)
run 0 ./depot --max-memory 8M --inputs task.env --steps $((most * 3 / 4)) --state state --save saved
has state "\"step\":$((most * 3 / 4)),"
exhaust ./depot_reference --max-memory 8M
task COLLECT
exhaust ./depot --max-memory 4M

# No machine has the memory for the next step.
further=0
task BINGE
exhaust ./depot --max-memory 8M
has state '"step":3,'
exhaust prlimit --data=$((60 << 20)) ./depot
