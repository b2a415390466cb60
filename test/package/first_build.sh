#!/usr/bin/env bash
# Keeps the first `./dev run` short, by counting what it would compile. docs/building.md says what
# each part costs.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

# As with CXX="ccache g++", the first word is not the compiler.
CXX="env $CXX" cmake -S "$sources" --preset default -B out -DASMC_ANTLR_ROOT="$ASMC_ANTLR_ROOT" >/dev/null
ninja -C out -t commands asmc | grep -e ' -c ' >compilations
grep -v -e ' -x c++-header ' compilations >units

alone=$(grep -vc /Unity/ units)
batched=$(find out -name 'unity_*.cxx' -exec cat {} + | grep -c '^#include')
units=$(wc -l <units)
echo "$((alone + batched)) sources in $units units"
((alone + batched >= 5 * units)) || fail "too few sources share a batch"

! grep -e ' -o test/' compilations || fail "running a model needs part of the tests"
! grep -v -E -e ' -o (support|runtime|tools/runner|tools/verify)/' units | grep -E -e ' -O[23s] ' || fail "the compiler is optimised in full"
! grep -E -e ' -o (support|runtime|tools/runner|tools/verify)/' units | grep -v -e ' -O2 ' || fail "the runtime is not optimised"
! grep /Unity/ units | grep -v -e cmake_pch -e asmc_support -e asmc_system -e asmc_api -e asmc_runtime_cold \
  -e asmc_symbolic ||
  fail "a large stage has no precompiled header"
