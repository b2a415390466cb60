#!/usr/bin/env bash
# Builds what `emit --standalone` writes, with no path to asmc.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

large_model 400 >large.casm
for folder in first second; do
  "$1/asmc" emit large.casm -O0 -o $folder --standalone
done
diff -r first second || fail "two runs wrote different bytes"
[[ -s first/model_1.cpp ]] || fail "a large model is not split"

cmake -S first -B out -G Ninja -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-ffast-math >/dev/null
cmake --build out
expect "sum 80200" out/large --steps 1
ninja -C out -t commands | grep -e ' -c ' >compilations
! grep -v -e '-ffast-math.* -fno-fast-math' compilations || fail "fast-math is on"
