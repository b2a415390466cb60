#!/usr/bin/env bash
# What the package tests share. They are given the build folder.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck disable=SC2034 # The scripts that include this one use it.
sources=$(dirname "$(dirname "$here")")
scratch=$(mktemp -d "${TMPDIR:-/tmp}/asmc test.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cp -r "$here/project" "$scratch/project"
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Runs a command, whose output must contain the text.
expect() {
  local text=$1 output
  shift
  output=$("$@" 2>&1) || fail "$*: $output"
  [[ $output == *"$text"* ]] || fail "$*: no '$text' in: $output"
}

# Likewise for a command that must fail.
expect_failure() {
  local text=$1 output
  shift
  if output=$("$@" 2>&1); then fail "$*: it succeeded: $output"; fi
  [[ $output == *"$text"* ]] || fail "$*: no '$text' in: $output"
}

# Prints a model with so many rules, which adds up their numbers. 400 make three parts.
large_model() {
  echo "CoreASM Large use Standard init Start"
  echo "rule Start = seq sum := 0 $(seq -f 'next Add%g' "$1") next print \"sum \" + sum"
  seq "$1" | sed 's/.*/rule Add& = if sum >= 0 then sum := sum + &/'
}
