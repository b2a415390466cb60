#!/usr/bin/env bash
# What is left when a run is stopped, or killed.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

# ends_with STATUS: the process in the background.
ends_with() {
  local status=0
  wait $! || status=$?
  ((status == $1)) || fail "status $status, not $1"
}

# A step that never ends holds back nothing of those before it, and repeated signals end it.
orders UP SPIN
./lift --inputs orders.env --max-iterations 1e18 --show steps --trace trace >out 2>err &
await out "floor := 1"
await trace '"step":1'
while kill -TERM $! 2>/dev/null; do sleep 0.1; done
ends_with 143

# Signals of two kinds are never merged by the system, and those to a stopped process come together.
gather 5 count
./crowd --resume start --save saved --save-every 1000 --state stopped >out 2>err &
await saved "asmc saved run"
kill -STOP $!
kill -TERM $!
kill -INT $!
kill -CONT $!
ends_with 130
has stopped '"state"'

mkfifo commands
./lift --interactive --state stepped <commands >out 2>err &
exec 3>commands
echo "show floor" >&3
await out "floor = 0"
kill -TERM $!
ends_with 130
has stepped '"step":0'

# The draft of a process that is gone is removed, and no other file.
touch "saved.asmc-$!.tmp" "saved.asmc-$$.tmp" "saved.$!.tmp"
run 0 ./crowd --resume start --steps 1 --save saved
[[ ! -e saved.asmc-$!.tmp && -e saved.asmc-$$.tmp && -e saved.$!.tmp ]] || fail "$(ls)"
