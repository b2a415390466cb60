#!/usr/bin/env bash
# Installs asmc, moves the prefix, and builds an outside project against it with Ninja and Make.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$1" --prefix first >/dev/null
mv first "moved prefix"
prefix="$PWD/moved prefix"
expect "asmc 0." "$prefix/bin/asmc" --version
[[ -s $prefix/share/man/man1/asmc.1 ]] || fail "there is no manual page"

# As with CXX="ccache g++", the first word is not the compiler.
export CXX="env $CXX"
large_model 400 >large.casm

for generator in Ninja "Unix Makefiles"; do
  out="out $generator"
  cp "$here/project/models/lib/stride.casm" project/models/lib
  cmake -S project -B "$out" -G "$generator" -DCMAKE_PREFIX_PATH="$prefix" \
    -DLARGE_MODEL="$PWD/large.casm" -DCMAKE_EXE_LINKER_FLAGS=-ffast-math >/dev/null
  cmake --build "$out" --target counter
  expect "counted 6" "$out/counter" --steps 4

  [[ $(cmake --build "$out" --target counter) != *Compiling* ]] || fail "a needless rebuild"
  sed -i 's/= 2/= 5/' project/models/lib/stride.casm
  cmake --build "$out" --target counter
  expect "counted 15" "$out/counter" --steps 4
done

cmake --build "out Ninja"
ctest --test-dir "out Ninja" --output-on-failure --no-tests=error

part="out Ninja/asmc-generated/large/model_1.cpp"
[[ -s $part ]] || fail "a large model is not split"
expect "sum 80200" "out Ninja/large" --steps 1
large_model 3 >large.casm
cmake --build "out Ninja"
[[ ! -s $part ]] || fail "a small model is split"
expect "sum 6" "out Ninja/large" --steps 1
[[ $(cmake --build "out Ninja") != *Building* ]] || fail "an empty part is rebuilt"

for misuse in "BOGUS" "INCLUDE_DIRS lib BOGUS"; do
  expect_failure "unknown keyword 'BOGUS'" cmake -S project -B "out Ninja" -DMISUSE="${misuse// /;}"
done
