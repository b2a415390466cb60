#!/usr/bin/env bash
# Sources whose file-local names meet are never compiled as one, also after an edit.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

mkdir toy
cat >toy/CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.25)
project(toy LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
include("${ASMC_SOURCES}/cmake/Batches.cmake")
file(GLOB sources *.cpp)
add_executable(toy ${sources})
asmc_compile_in_batches(toy)
TEXT

# write NAME LOCAL_CODE [OTHER_CODE [FIRST_LINE]]
write() {
  printf '%b\n' "${4:-}" "namespace toy {" "namespace {" "$2" "}  // namespace" "${3:-}" \
    "}  // namespace toy" >"toy/$1.cpp"
}

definitions=(
  'int function() { return 0; }'
  'constexpr int kFirst = 1, kSecond = 2;'
  'const int kArray[] = {1};'
  'int variable;'
  'int braced{1};'
  'struct Plain {};'
  'struct Derived final : Box<int> {};'
  'enum class Scoped : char { A };'
  'enum Unscoped { Leaks };'
  'template <typename T = Box<int>>\nT generic() { return {}; }'
  '[[maybe_unused]] Box<int(long)> boxed() { return {}; }'
  'Box<int>\nwrapped() { return {}; }'
  'bool operator<(Box<int>, Box<int>) { return true; }'
)
printf '#pragma once\ntemplate <typename T>\nstruct Box {};\n' >toy/box.h
for index in "${!definitions[@]}"; do
  for twin in a b; do write "twin_${index}_$twin" "${definitions[index]}" "" '#include "box.h"'; done
done
write static_a "" 'static int hidden() { return 0; }'
write static_b "" 'static int hidden() { return 0; }'

# Together, the first two would compile, and call the wrong function.
write a_local 'int pick(int) { return 1; }'
write b_caller "" 'int picked() { return pick(0); }' '#include "pick.h"'
write c_includer "" "" '#include "pick.h"'
printf '#pragma once\nnamespace toy {\ninline int pick(long) { return 0; }\ninline int twice() { return pick(0); }\n}\n' >toy/pick.h
printf '#include "pick.h"\nnamespace toy {\nint picked();\n}\nint main() { return toy::picked() + toy::twice(); }\n' >toy/main.cpp

write free_a 'int one = 1;'
write free_b 'int other = 1;'

cmake -S toy -B out -G Ninja -DASMC_SOURCES="$sources" >/dev/null
cmake --build out
out/toy || fail "a file-local function took another file's call"
batch=$(grep -rl --include='unity_*.cxx' free_a.cpp out)
grep -q free_b.cpp "$batch" || fail "sources that do not meet are kept apart"

write free_b 'int one = 1;'
cmake --build out
write free_b 'int one = 2;'
cmake --build out >log
[[ $(grep -c Building log) == 1 && $(<log) != *unity* ]] || fail "an edit rebuilds a batch: $(<log)"
