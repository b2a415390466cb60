#!/usr/bin/env bash
# Fetches asmc into a project that is cross-compiled, with fast-math. Naming a system is enough to
# make CMake cross-compile, and the programs still run here.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

configure=(cmake -S project -B out -G Ninja -DASMC_SOURCES="$sources" -DCMAKE_SYSTEM_NAME=Linux
  -DCMAKE_DISABLE_FIND_PACKAGE_absl=ON -DASMC_RUNTIME_OPTIMIZATION=-O0 -DCMAKE_CXX_FLAGS=-ffast-math)

command -v asmc >/dev/null || expect_failure "-DASMC_HOST_PROGRAM=FILE" "${configure[@]}"
expect_failure "must be asmc 0." "${configure[@]}" -DASMC_HOST_PROGRAM="$(type -P true)"

"${configure[@]}" -DASMC_HOST_PROGRAM="$1/asmc" >/dev/null
cmake --build out
ctest --test-dir out --output-on-failure --no-tests=error
expect "counted 6" out/counter --steps 4
