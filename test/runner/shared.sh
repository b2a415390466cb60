#!/usr/bin/env bash
# Values that come from outside for shared functions, and for the stepper's clock.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

# boiler_step [INPUT]: a line of a trace.
boiler_step() {
  printf '{"inputs":[{"f":"heat","value":1},%s{"f":"open","args":[2],"value":false},{"f":"drift","value":0}]}\n' "${1:+$1,}"
}

{
  boiler_step '{"f":"target","value":7}'
  boiler_step '{"f":"note","args":[5],"value":2}'
  boiler_step '{"f":"target","value":8}'
} >given.jsonl
run 0 ./boiler --inputs given.jsonl --steps 2
has out "aim = 7" "note(5) = 2"
run 0 ./boiler --inputs given.jsonl --trace own --show steps
has out "input target = 8" "aim = 8"
run 0 ./boiler --inputs own --trace again
same own again

# A value that breaks an invariant fails its step, which then changes nothing.
boiler_step '{"f":"target","value":5000}' >>given.jsonl
run 4 ./boiler --inputs given.jsonl --trace own
has err "step 4: invariant inv_target"
has out "target = 8"
run 4 ./boiler --inputs own

# A model at rest waits for a later value, and for no line that has none.
printf '%s\n' '{"step":9,"inputs":[{"f":"knob","value":4}]}' '{"step":50}' >knob.jsonl
run 0 ./dimmer --inputs knob.jsonl
has out "light = 4" "state after 10 steps"

run 0 ./dimmer --interactive <<'END'
step 2
set knob = 6
step
back
show knob
END
has out "light := 6" "knob = 6"
run 0 ./boiler --interactive <<<$'set note = 3\nshow note(30)'
has out "note(30) = 3"

run 0 ./lift --interactive <<'END'
set order = CLOCK
set mCurrTimeSecs = 100
step 2
unset mCurrTimeSecs
step
END
count out "time := 100" 2
has out "time := 101"
