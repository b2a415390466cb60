#!/usr/bin/env bash
# Builds what `emit --standalone` writes, with no path to asmc.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

for folder in first second; do
  "$1/asmc" emit project/models/counter.casm -I project/models/lib -o $folder --standalone
done
diff -r first second || fail "two runs wrote different bytes"

cmake -S first -B out -G Ninja -DCMAKE_BUILD_TYPE=None >/dev/null
cmake --build out
expect "counted 6" out/counter --steps 4
