#!/usr/bin/env bash
# Installs asmc, moves the prefix, and builds an outside project against it with Ninja and Make.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$1" --prefix first >/dev/null
mv first "moved prefix"
prefix="$PWD/moved prefix"
expect "asmc 0." "$prefix/bin/asmc" --version
[[ -s $prefix/share/man/man1/asmc.1 ]] || fail "there is no manual page"

for generator in Ninja "Unix Makefiles"; do
  out="out $generator"
  cp "$here/project/models/lib/stride.casm" project/models/lib
  cmake -S project -B "$out" -G "$generator" -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build "$out" --target counter
  expect "counted 6" "$out/counter" --steps 4

  [[ $(cmake --build "$out" --target counter) != *Compiling* ]] || fail "a needless rebuild"
  sed -i 's/= 2/= 5/' project/models/lib/stride.casm
  cmake --build "$out" --target counter
  expect "counted 15" "$out/counter" --steps 4
done

cmake --build "out Ninja"
ctest --test-dir "out Ninja" --output-on-failure --no-tests=error

for misuse in "BOGUS" "INCLUDE_DIRS lib BOGUS"; do
  if errors=$(cmake -S project -B "out Ninja" -DMISUSE="${misuse// /;}" 2>&1); then
    fail "an unknown keyword was accepted"
  fi
  [[ $errors == *"unknown keyword 'BOGUS'"* ]] || fail "$errors"
done
