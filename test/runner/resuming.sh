#!/usr/bin/env bash
# A run that is saved and resumed is the unbroken run, whichever level saves and whichever resumes.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

# relay MODEL STEPS FLAG...: a program of the other level takes over after every few steps.
relay() {
  local model=$1 steps=$2 stride programs=("./$1" "./$1_reference") made start
  shift 2
  run 0 "./$model" "$@" --steps "$steps" --show none --trace whole.trace --state whole.state
  mv out whole.out
  for stride in 1 7; do
    rm -f joined.*
    start=()
    for ((made = 0; made < steps; made += stride)); do
      run 0 "${programs[made % 2]}" "$@" "${start[@]}" --steps $stride --show none \
        --trace trace --state state --save saved
      cat trace >>joined.trace
      cat out >>joined.out
      start=(--resume saved)
    done
    same whole.trace joined.trace
    same whole.out joined.out
    same whole.state state
  done
}

task TRADE
relay depot 42 --inputs task.env --seed 1
has whole.trace '"value":null' 'Crate!41'

for policy in default allfirst onebyone onebyoneunfair; do
  relay kitchen 210 --seed 2 --scheduler $policy
  has whole.out "serves ["
done
