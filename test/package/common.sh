#!/usr/bin/env bash
# What the package tests share. They are given the build folder.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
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
