#!/usr/bin/env bash
# Inputs are read as the run goes, from a file of any size or from another program.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

up='{"inputs":[{"f":"order","value":"UP"}]}'

# Each answer is awaited before the next line is sent.
for line in "$up" UP; do
  rm -f answers
  run 0 ./lift --inputs - --steps 3 --trace answers < <(
    for floor in 1 2 3; do
      echo "$line"
      await answers "\"value\":$floor}"
    done
  )
done
run 0 ./lift --inputs - <<<"$up"
has out "state after 1 step"
run 0 ./lift --inputs - --runs 3 <<<"$up $up"
has out "6 steps"
run 2 ./lift --inputs - <<<'{"inputs":[}'
has err "standard input:1: expected a JSON value"
run 2 ./lift --inputs - --interactive
: >empty.jsonl
run 0 ./lift --inputs empty.jsonl
has err "this trace has no step"

# Each file is larger than the memory that the run may use.
yes "$up" | head -n 100000 >long.jsonl || true
{ echo '[' && tr '\n' , <long.jsonl && echo ']'; } >long.json
yes 'UP # one floor higher than before, as ever' | head -n 100000 >long.env || true
for file in long.jsonl long.json long.env; do
  run 0 ./lift --inputs $file --steps 100000 --max-memory 3M
  has out "floor = 100000"
done

orders UP UP STAY UP
run 0 ./lift --inputs orders.env --steps 4 --trace sorted
tac sorted >reversed
run 0 ./lift --inputs reversed --trace reversed
same sorted reversed
for file in sorted orders.env; do
  run 0 ./lift --inputs $file --interactive <<<$'step 4\nback 3\nstep 3'
  count out "floor := 3" 2
done
cat sorted <(head -n 1 sorted) >repeated
run 2 ./lift --inputs repeated
has err "repeated:5: step 1 comes too late, after step 4"
{ head -n 1 sorted && head -n 1 sorted; } >repeated
run 2 ./lift --inputs repeated
has err "repeated:2: step 1 is also on line 1"
