#!/usr/bin/env bash
# Where monitored values come from, and what is said about bad ones.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

run 3 ./lift --steps 1
has err "the input order has no value" "--inputs"
run 2 ./lift --inputs missing.env
has err "cannot read missing.env"

# An .env file gives both operands their values, though the first decides.
orders '# comment' ASK false '' true 2 UP
run 0 ./lift --inputs orders.env --steps 2 --trace clean
has clean '{"f":"button","args":[2],"value":true}'
run 3 ./lift --inputs orders.env --steps 3
has err "step 3" "orders.env has ended after 5 values"

for encoding in UTF-8 UTF-16LE UTF-16BE; do
  { printf '\xEF\xBB\xBF' && sed 's/$/\r/' orders.env; } | iconv -f UTF-8 -t $encoding >saved.env
  run 0 ./lift --inputs saved.env --steps 2 --trace trace
  same clean trace
  { printf '\xEF\xBB\xBF' && sed 's/$/\r/' clean; } | iconv -f UTF-8 -t $encoding >saved
  run 0 ./lift --inputs saved --trace trace
  count trace '"updates"' 2
done

orders UP ASK true true 9
run 2 ./lift --inputs orders.env --state state
has err "orders.env:5: the input load of step 2: 9 is not in Floor"
has state '"step":1'

echo '{"step":1,"inputs":[{"f":"ordr","args":[],"value":"UP"}]}' >trace
run 3 ./lift --inputs trace
has err "trace:1: warning" "did you mean 'order'" "trace has none for step 1"
echo '{"inputs":[{"f":"order","value":"WANDER"}],"choices":[4]}' >trace
run 2 ./lift --inputs trace
has err "trace:1: the choice 4 does not fit"
run 2 ./lift --inputs state
has err "a state file, not a trace"

run 0 at_terminal "./lift --steps 2" <<<$'UPP\nUP\nUP'
has out "order : Order (UP | DOWN" "did you mean 'UP'" "floor = 2"

# Whatever random inputs lead to, their trace leads there too.
for seed in 1 2 3 4 5 6 7 8; do
  status=0
  ./lift --inputs random --seed $seed --steps 20 --max-iterations 9 --trace drawn >out 2>err || status=$?
  run $status ./lift_reference --inputs drawn --max-iterations 9 --trace replayed
  same drawn replayed
done

# Initial values have the inputs of step 1, but an .env file gives its values only as they are read.
printf '%s\n' '{"inputs":[{"f":"key","value":100},{"f":"dial","args":[3],"value":5}]}' \
  '{"inputs":[{"f":"key","value":200},{"f":"dial","args":[3],"value":7}]}' >keys
run 0 ./latch --inputs keys --trace own
has out "sum = 105"
run 0 ./latch --inputs own
has out "sum = 105"
orders 100 5
run 0 ./latch --inputs orders.env --steps 2
has out "sum = 105"
run 0 ./latch --inputs random --steps 3 --runs 50

gather 1 ask
run 0 ./crowd --resume start --steps 1 --trace trace <<<World
has out "hello, World"
run 0 ./crowd --resume start --inputs trace
has out "hello, World"
