#!/usr/bin/env bash
# What the runner's tests share. They are given the compiled models, and work in a scratch folder.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for program in "$@"; do
  ln -s "$(realpath "$program")" "$scratch/${program##*/runner_}"
done
cd "$scratch"
exec </dev/null

fail() {
  echo "FAILED at line ${BASH_LINENO[-2]} of $0: $*" >&2
  tail -n 30 out err >&2
  exit 1
}

# run STATUS COMMAND...: leaves the two streams in the files `out` and `err`.
run() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  ((status == wanted)) || fail "status $status, not $wanted: $*"
}

# has FILE TEXT...
has() {
  local text
  for text in "${@:2}"; do
    grep -qF -- "$text" "$1" || fail "$1 lacks '$text'"
  done
}

lacks() {
  ! grep -qF -- "$2" "$1" || fail "$1 has '$2'"
}

same() {
  cmp "$1" "$2" >&2 || fail "$1 and $2 differ"
}

# count FILE TEXT N: so many lines have the text.
count() {
  local found
  found=$(grep -cF -- "$2" "$1" || true)
  ((found == $3)) || fail "$found lines of $1 have '$2', not $3"
}

# The lift's inputs, as orders.env.
orders() {
  printf '%s\n' "$@" >orders.env
}

# crowd_of SIZE TASK: the crowd's inputs, as crowd.jsonl.
crowd_of() {
  printf '{"inputs":[{"f":"heads","value":%s},{"f":"task","value":"%s"}]}\n' "$1" "$2" >crowd.jsonl
}

# The depot's one input, as task.env.
task() {
  echo "$1" >task.env
}

# Saves the crowd after its first step, as `start`.
gather() {
  crowd_of "$1" "$2"
  run 0 ./crowd --inputs crowd.jsonl --seed 1 --save start
}

# await FILE TEXT: waits until a process in the background has written it.
await() {
  local round
  for ((round = 0; round < 2400; ++round)); do
    if grep -sqF -- "$2" "$1"; then return; fi
    sleep 0.05
  done
  fail "$1 never had '$2'"
}

# Runs a shell command on a terminal of its own, on which standard input is typed.
at_terminal() {
  TERM=xterm script --quiet --return --command "$1" /dev/null
}
